package org.plumbline.robot;

/**
 * The settings of a simulated cell.
 *
 * @param interventions the most changes that workers make
 * @param faultRate the share of commands that go wrong
 * @param blindRate the share of members that the camera cannot tell in a frame
 * @param signalNoise the relative standard deviation of each force and torque
 */
public record Simulation(
    long seed,
    Workers workers,
    int interventions,
    double faultRate,
    double blindRate,
    double signalNoise,
    Surprises surprises) {

  /** A cell that holds only what the controller is told of. */
  public Simulation(
      long seed,
      Workers workers,
      int interventions,
      double faultRate,
      double blindRate,
      double signalNoise) {
    this(seed, workers, interventions, faultRate, blindRate, signalNoise, Surprises.NONE);
  }

  /** The four worker policies of Chen and Deng. */
  public enum Workers {
    NONE,
    /** Adds or removes any member, supported or not. */
    RANDOM,
    /** Removes members that others need. */
    ADVERSARIAL,
    /** Installs members whose supports are in. */
    COOPERATIVE
  }

  /** No workers and no faults. */
  public static final Simulation CALM = new Simulation(1, Workers.NONE, 8, 0, 0.05, 0.05);

  public Simulation withSeed(long seed) {
    return new Simulation(
        seed, workers, interventions, faultRate, blindRate, signalNoise, surprises);
  }

  public Simulation withWorkers(Workers workers) {
    return new Simulation(
        seed, workers, interventions, faultRate, blindRate, signalNoise, surprises);
  }

  public Simulation withSurprises(Surprises surprises) {
    return new Simulation(
        seed, workers, interventions, faultRate, blindRate, signalNoise, surprises);
  }
}
