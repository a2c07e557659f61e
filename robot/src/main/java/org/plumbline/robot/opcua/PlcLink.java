package org.plumbline.robot.opcua;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one PLC connected and the two heartbeats going. One thread uses it. */
final class PlcLink {
  /** Where the handshake stands. */
  record State(String commandId, long commandSeq, long ackSeq, long doneSeq) {
    boolean isIdle() {
      return doneSeq == commandSeq;
    }
  }

  /** Sequence numbers and heartbeats count from 1 to this, and start again. */
  static final long LAST_COUNT = 0xFFFF_FFFFL;

  private static final Logger LOG = LoggerFactory.getLogger(PlcLink.class);
  private static final Duration BEAT = Duration.ofMillis(200);
  private static final Duration POLL = Duration.ofMillis(40);
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final List<Signal> POLLED =
      List.of(
          Signal.COMMAND_ID,
          Signal.COMMAND_SEQ,
          Signal.ACK_SEQ,
          Signal.DONE_SEQ,
          Signal.PLC_HEARTBEAT);

  private final String robot;
  private final PlcSettings settings;
  private @Nullable PlcSession session;
  private long nextTryAt = System.nanoTime();
  private long beats;
  private long nextBeatAt = System.nanoTime();
  private long theirBeat;
  private long theirBeatAt;
  private boolean heardBeat;
  private String lastWarning = "";

  PlcLink(String robot, PlcSettings settings) {
    this.robot = robot;
    this.settings = settings;
  }

  /**
   * Beats and reads, when it is time to. Nothing comes back unless the PLC's program is running.
   */
  Optional<State> poll() {
    long now = System.nanoTime();
    if (now - nextTryAt < 0) {
      return Optional.empty();
    }
    nextTryAt = now + POLL.toNanos();
    try {
      PlcSession open = session != null ? session : connect();
      if (now - nextBeatAt >= 0) {
        nextBeatAt = now + BEAT.toNanos();
        beats = beats % LAST_COUNT + 1;
        open.write(Map.of(Signal.HEARTBEAT, beats));
      }
      Map<Signal, Object> values = open.read(POLLED);
      return isBeating(count(values, Signal.PLC_HEARTBEAT))
          ? Optional.of(
              new State(
                  String.valueOf(values.get(Signal.COMMAND_ID)),
                  count(values, Signal.COMMAND_SEQ),
                  count(values, Signal.ACK_SEQ),
                  count(values, Signal.DONE_SEQ)))
          : Optional.empty();
    } catch (IOException e) {
      drop(e);
      return Optional.empty();
    }
  }

  /** False if it may not have arrived. */
  boolean write(Map<Signal, Object> values) {
    try {
      if (session != null) {
        session.write(values);
      }
    } catch (IOException e) {
      drop(e);
    }
    return session != null;
  }

  Optional<Map<Signal, Object>> read(List<Signal> signals) {
    try {
      return session == null ? Optional.empty() : Optional.of(session.read(signals));
    } catch (IOException e) {
      drop(e);
      return Optional.empty();
    }
  }

  void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }

  private PlcSession connect() throws IOException {
    PlcSession fresh = new PlcSession(settings);
    session = fresh;
    theirBeat = count(fresh.read(POLLED), Signal.PLC_HEARTBEAT);
    theirBeatAt = System.nanoTime();
    heardBeat = false;
    return fresh;
  }

  /** A PLC's server goes on answering while its program is stopped. */
  private boolean isBeating(long beat) {
    if (beat != theirBeat) {
      theirBeat = beat;
      theirBeatAt = System.nanoTime();
      heardBeat = true;
      lastWarning = "";
    } else if (System.nanoTime() - theirBeatAt > settings.silence().toNanos()) {
      heardBeat = false;
      warn("plc_heartbeat does not change");
    }
    return heardBeat;
  }

  private void drop(IOException failure) {
    close();
    nextTryAt = System.nanoTime() + RETRY.toNanos();
    warn(String.valueOf(failure.getMessage()));
  }

  private void warn(String why) {
    if (!why.equals(lastWarning)) {
      lastWarning = why;
      LOG.warn("{} cannot be reached at {}: {}. Trying again.", robot, settings.url(), why);
    }
  }

  private static long count(Map<Signal, Object> values, Signal signal) throws IOException {
    if (values.get(signal) instanceof Number number) {
      return number.longValue();
    }
    throw new IOException(Names.of(signal) + " is not a number. Make it a UInt32");
  }
}
