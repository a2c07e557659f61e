package org.plumbline.tests;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** A cable between a driver and a test server on loopback, which can be pulled out. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile boolean plugged = true;

  Relay(int serverPort) throws IOException {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket near = listener.accept();
            if (plugged) {
              join(near, new Socket(InetAddress.getLoopbackAddress(), serverPort));
            } else {
              near.close();
            }
          }
          return null;
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  void setPlugged(boolean plugged) throws IOException {
    this.plugged = plugged;
    for (Socket socket : plugged ? List.<Socket>of() : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    setPlugged(false);
  }

  private void join(Socket near, Socket far) throws IOException {
    for (Socket from : List.of(near, far)) {
      sockets.add(from);
      from.setTcpNoDelay(true);
      inBackground(
          () -> {
            try (near;
                far) {
              return from.getInputStream()
                  .transferTo((from.equals(near) ? far : near).getOutputStream());
            }
          });
    }
  }

  /** A closed socket ends the task with an exception, which is its normal end. */
  private static void inBackground(Callable<?> task) {
    Thread thread = new Thread(new java.util.concurrent.FutureTask<>(task));
    thread.setDaemon(true);
    thread.start();
  }
}
