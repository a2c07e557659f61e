package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.Frames;
import org.plumbline.robot.kinematics.RoundedBox;

/** An arm's links, with which of them can hit each other, and what it holds. Immutable. */
public final class ArmShape {
  private static final int SAMPLES = 200;

  /** Links that are this near in half of all postures are neighbours by design. */
  private static final double NEIGHBOURS_M = 0.015;

  private final Chain chain;
  private final List<Chain.Body> bodies;
  private final List<int[]> pairs;
  private final boolean loaded;
  private final double[] leversM;

  private ArmShape(Chain chain, List<Chain.Body> bodies, List<int[]> pairs, boolean loaded) {
    this.chain = chain;
    this.bodies = bodies;
    this.pairs = pairs;
    this.loaded = loaded;
    leversM = chain.leversM(loaded ? bodies.get(bodies.size() - 1).shape().farthestM() : 0);
  }

  public static ArmShape of(Chain chain) {
    List<Chain.Body> bodies = chain.bodies();
    Placed[] placed = bodies.stream().map(body -> new Placed(body.shape())).toArray(Placed[]::new);
    int[][] near = new int[placed.length][placed.length];
    double[] frames = chain.newFrames();
    double[] scratch = new double[3];
    SplittableRandom random = new SplittableRandom(0);
    for (int sample = 0; sample < SAMPLES; sample++) {
      chain.place(chain.sample(random), frames);
      for (int i = 0; i < placed.length; i++) {
        placed[i].rideOn(frames, bodies.get(i).frame());
        for (int j = 0; j < i; j++) {
          near[i][j] += placed[i].gapTo(placed[j], NEIGHBOURS_M, scratch) < NEIGHBOURS_M ? 1 : 0;
        }
      }
    }
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < placed.length; i++) {
      for (int j = 0; j < i; j++) {
        if (bodies.get(i).frame() - bodies.get(j).frame() > 1 && 2 * near[i][j] < SAMPLES) {
          pairs.add(new int[] {i, j});
        }
      }
    }
    return new ArmShape(chain, bodies, pairs, false);
  }

  /** The empty arm with a load, whose shape is given in the tip's frame. */
  public ArmShape holding(String name, RoundedBox load) {
    List<Chain.Body> all = new ArrayList<>(bodies);
    all.add(new Chain.Body(name, chain.tipFrame(), load, false));
    List<int[]> withLoad = new ArrayList<>(pairs);
    IntStream.range(0, bodies.size())
        .filter(i -> !isTool(i))
        .forEach(i -> withLoad.add(new int[] {bodies.size(), i}));
    return new ArmShape(chain, all, withLoad, true);
  }

  /** The same arm, with its base moved by this transform. */
  public ArmShape mountedAt(Pose cellFromBase) {
    return new ArmShape(chain.mountedAt(cellFromBase), bodies, pairs, loaded);
  }

  public Chain chain() {
    return chain;
  }

  /** Its shapes in the cell's frame, the load's last. */
  public List<RoundedBox> at(double[] joints) {
    double[] frames = chain.newFrames();
    chain.place(joints, frames);
    Pose[] poses = new Pose[chain.tipFrame() + 1];
    Arrays.setAll(poses, frame -> Frames.read(frames, frame * Frames.SIZE));
    return bodies.stream().map(body -> body.shape().in(poses[body.frame()])).toList();
  }

  /** No point of it goes further than this while its joints move in a straight line. */
  double travelM(double[] from, double[] to) {
    double travel = 0;
    for (int i = 0; i < from.length; i++) {
      travel += leversM[i] * Math.abs(to[i] - from[i]);
    }
    return travel;
  }

  double leverM(int axis) {
    return leversM[axis];
  }

  List<Chain.Body> bodies() {
    return bodies;
  }

  List<int[]> pairs() {
    return pairs;
  }

  boolean isLoad(int body) {
    return bodies.get(body).frame() == chain.tipFrame();
  }

  /** Whether it is fixed to the last link. */
  boolean isTool(int body) {
    return bodies.get(body).frame() == chain.tipFrame() - 1;
  }
}
