package org.plumbline.input.internal;

/** A part of the heap that the work of one kind shares, so that the cell keeps the rest. */
public final class HeapShare {
  public static final String REMEDY = "raise -Xmx in PLUMBLINE_JAVA_OPTS";

  private final long bytes;
  private final long freeBytes;
  private long lent;

  /** Each lease has {@code freeBytes} besides, so that large work never keeps small work out. */
  public HeapShare(long bytes, long freeBytes) {
    this.bytes = bytes;
    this.freeBytes = freeBytes;
  }

  /** The largest heap that this process may have, in bytes, divided by this. */
  public static long heapOver(int divisor) {
    return Runtime.getRuntime().maxMemory() / divisor;
  }

  public long bytes() {
    return bytes;
  }

  public Lease lease() {
    return new Lease();
  }

  private synchronized boolean tryLend(long more) {
    if (lent + more > bytes) {
      return false;
    }
    lent += more;
    return true;
  }

  /** What one piece of work holds. It is for one thread. */
  public final class Lease implements AutoCloseable {
    private long held;

    private Lease() {}

    /** Takes more if there is room. A negative amount gives some back. */
    public boolean tryAdd(long more) {
      long borrowed = Math.max(0, held + more - freeBytes) - Math.max(0, held - freeBytes);
      if (borrowed != 0 && !tryLend(borrowed)) {
        return false;
      }
      held += more;
      return true;
    }

    public long held() {
      return held;
    }

    @Override
    public void close() {
      tryAdd(-held);
    }
  }
}
