package org.plumbline.cell.internal.cli.common;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Turns SIGTERM and SIGINT into a request to stop. A shutdown hook would not do: the JVM has by
 * then chosen its exit code. A second signal ends the process as usual.
 */
final class StopSignal {
  private StopSignal() {}

  static void onEither(Runnable stop) {
    on("TERM", stop);
    on("INT", stop);
  }

  /** By reflection, because javac's warning about sun.misc cannot be suppressed. */
  private static void on(String name, Runnable stop) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Method handle = signalType.getMethod("handle", signalType, handlerType);
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      AtomicReference<@Nullable Object> usual = new AtomicReference<>();
      Object handler =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                handle.invoke(null, signal, usual.get());
                stop.run();
                return null;
              });
      usual.set(handle.invoke(null, signal, handler));
    } catch (ReflectiveOperationException unsupported) {
      // The signal then ends the process at once, which the record survives as it does a power cut.
    }
  }
}
