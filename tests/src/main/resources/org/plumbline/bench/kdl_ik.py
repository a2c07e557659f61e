"""Times KDL's joint-limited solver on the arm and the poses that come on standard input."""
import json
import math
import sys
import time
from xml.etree import ElementTree

import PyKDL as kdl


def numbers(joint: ElementTree.Element, tag: str, key: str, absent: str) -> list[float]:
    element = joint.find(tag)
    return [float(word) for word in (absent if element is None else element.get(key, absent)).split()]


def joint_array(values: list[float]) -> kdl.JntArray:
    array = kdl.JntArray(len(values))
    for index, value in enumerate(values):
        array[index] = value
    return array


question = json.load(sys.stdin)
above = {each.find("child").get("link"): each for each in ElementTree.parse(question["urdf"]).findall("joint")}
way = [above[question["tip"]]]
while way[0].find("parent").get("link") != question["base"]:
    way.insert(0, above[way[0].find("parent").get("link")])

chain = kdl.Chain()
limits: list[tuple[float, float]] = []
for joint in way:
    origin = kdl.Frame(kdl.Rotation.RPY(*numbers(joint, "origin", "rpy", "0 0 0")),
                       kdl.Vector(*numbers(joint, "origin", "xyz", "0 0 0")))
    motion = kdl.Joint()
    if joint.get("type") != "fixed":
        axis = origin.M * kdl.Vector(*numbers(joint, "axis", "xyz", "1 0 0"))
        motion = kdl.Joint(origin.p, axis, kdl.Joint.TransAxis if joint.get("type") == "prismatic" else kdl.Joint.RotAxis)
        limits.append((-math.tau, math.tau) if joint.get("type") == "continuous" else
                      (numbers(joint, "limit", "lower", "0")[0], numbers(joint, "limit", "upper", "0")[0]))
    chain.addSegment(kdl.Segment(motion, origin))

forward = kdl.ChainFkSolverPos_recursive(chain)
velocity = kdl.ChainIkSolverVel_pinv(chain)
lower, upper = (joint_array(list(side)) for side in zip(*limits))
solver = kdl.ChainIkSolverPos_NR_JL(chain, lower, upper, forward, velocity, 100, 1e-5)
middle = joint_array([sum(limit) / 2 for limit in limits])
found = kdl.JntArray(len(limits))
poses = [kdl.Frame(kdl.Rotation(*rows[0][:3], *rows[1][:3], *rows[2][:3]), kdl.Vector(*(row[3] for row in rows[:3])))
         for rows in question["poses"]]

began = time.process_time()
solved = sum(solver.CartToJnt(middle, pose, found) >= 0 for pose in poses)
print(json.dumps({"mean_ms": (time.process_time() - began) * 1000 / len(poses), "solved_percent": 100 * solved / len(poses)}))
