package org.plumbline.vision.model;

/** A request that got no usable reply. The message is for people, and never holds a key. */
public final class ModelFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, after the gateway's own retries. */
  public enum Kind {
    /** The model declined, or the provider's filter blocked the prompt or the reply. */
    REFUSED,
    /** The reply reached the token limit, even after the limit was doubled. */
    CUT_SHORT,
    /** The reply was empty, or held no JSON where JSON was asked for. */
    UNREADABLE,
    /** The prompt does not fit the model's window. */
    TOO_LONG,
    /** No connection, a time-out, a 429 or a 5xx, on every try. */
    UNAVAILABLE,
    /** The server will not take the request: a wrong key, address or model name. */
    REJECTED,
    OVER_BUDGET,
    /** The recording being replayed holds no reply to this request. */
    NOT_RECORDED,
    /** The request has an image, and the model takes none. */
    TEXT_ONLY
  }

  private final Kind kind;

  ModelFailure(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
