package org.plumbline.cell.internal.service;

import java.io.ByteArrayOutputStream;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.input.BadInput;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.kb.Answer;

/** Sends the answer to a query. It is charged for until its reader has it, or is dropped. */
final class AnswerReply {
  private static final HeapShare UNSENT = new HeapShare(HeapShare.heapOver(8), 64 << 10);

  /** Up to this, an answer is written first, so that a failure to write it still gets a status. */
  private static final int MOST_BUFFERED_BYTES = 1 << 20;

  private AnswerReply() {}

  static Reply of(Answer answer, String mediaType) {
    SmallBuffer buffer = new SmallBuffer();
    try {
      answer.write(buffer, mediaType);
    } catch (SmallBuffer.Full full) {
      HeapShare.Lease lease = leaseOf(answer.heapBytes());
      return Reply.large(mediaType, out -> answer.write(out, mediaType)).releasing(lease::close);
    } catch (BadInput unwritable) {
      throw new Refusal(406, unwritable);
    }
    HeapShare.Lease lease = leaseOf(buffer.size());
    return new Reply(200, mediaType, buffer.toByteArray()).releasing(lease::close);
  }

  private static HeapShare.Lease leaseOf(long bytes) {
    HeapShare.Lease lease = UNSENT.lease();
    if (!lease.tryAdd(bytes)) {
      throw new Refusal(
          503, "Other answers are taking the memory that this one needs. Narrow it, or try again.");
    }
    return lease;
  }

  private static final class SmallBuffer extends ByteArrayOutputStream {
    private static final class Full extends RuntimeException {
      private static final long serialVersionUID = 1L;
    }

    private boolean isFull;

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      // A writer may flush as it fails, and must not fail again.
      if (isFull) {
        return;
      }
      isFull = count + length > MOST_BUFFERED_BYTES;
      if (isFull) {
        throw new Full();
      }
      super.write(bytes, offset, length);
    }
  }
}
