package org.plumbline.vision.model;

/** Where replies come from: a server, or a recording of one. */
interface Source {
  /**
   * The model's whole reply.
   *
   * @param cost is told of each call before it is made, and of what it used
   * @throws ModelFailure if there is none
   */
  String reply(ModelRequest request, Cost cost);

  /** What one request has cost, charged to its gateway's meter as it goes. */
  final class Cost {
    private final Meter meter;
    private Usage usage = Usage.NONE;

    Cost(Meter meter) {
      this.meter = meter;
    }

    void admit() {
      meter.admit();
      usage = usage.plus(new Usage(1, 0, 0, 0));
    }

    void add(Usage more) {
      meter.add(more);
      usage = usage.plus(more);
    }

    double secondsLeft() {
      return meter.secondsLeft();
    }

    Usage usage() {
      return usage;
    }
  }
}
