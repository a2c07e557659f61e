// Drives the rosbridge test server with roslib, so that the server is not merely the driver's mirror image.
import assert from "node:assert/strict";
import { Action, Ros, Topic } from "roslib";

setTimeout(() => assert.fail("the server did not answer within a minute"), 60_000).unref();

const ros = new Ros();
await ros.connect(process.argv[2]);

let state;
new Topic({ ros, name: "/left/joint_states", messageType: "sensor_msgs/msg/JointState" }).subscribe((message) => {
  if (message.name.includes("rail")) state = Object.fromEntries(message.name.map((name, i) => [name, message.position[i]]));
});
const until = async (condition) => {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
};

const action = (name, actionType) => new Action({ ros, name, actionType });
const send = (to, goal, meanwhile = () => {}) =>
  new Promise((resolve) => meanwhile(to.sendGoal(goal, resolve, undefined, (error) => resolve({ error }))));

const follow = action("/left/follow", "control_msgs/action/FollowJointTrajectory");
const names = ["rail", "pan", "lift", "elbow", "wrist_1", "wrist_2", "wrist_3"];
const slideTo = (rail, sec, jointNames = names) => ({
  trajectory: {
    joint_names: jointNames,
    points: [{ positions: names.map((name) => ({ ...state, rail })[name]), time_from_start: { sec, nanosec: 0 } }],
  },
});

await until(() => state);
assert.equal((await send(follow, slideTo(1.5, 2))).error_code, 0);
await until(() => Math.abs(state.rail - 1.5) < 1e-9);

assert.match((await send(follow, slideTo(1, 2, ["other"]))).error, /aborted.*"error_code":-2/i);
assert.match((await send(follow, slideTo(1, 36_000), (id) => follow.cancelGoal(id))).error, /cancel/i);
assert.match((await send(follow, slideTo(1, 36_000), () => follow.cancelAllGoals())).error, /cancel/i);
assert.match((await send(action("/left/nothing", "a/action/B"), {})).error, /No action server available/);

const grip = action("/left/grip", "control_msgs/action/GripperCommand");
assert.equal((await send(grip, { command: { position: 0, max_effort: 30 } })).reached_goal, true);

const pose = { header: { frame_id: "map" }, pose: { position: { x: 1, y: 2, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } } };
assert.equal((await send(action("/left/navigate", "nav2_msgs/action/NavigateToPose"), { pose })).error_code, 0);

const wrench = new Topic({ ros, name: "/left/wrench", messageType: "geometry_msgs/msg/WrenchStamped" });
assert.equal((await new Promise((resolve) => wrench.subscribe(resolve))).wrench.force.z, -25);

ros.close();
