"""Times Open3D's point-to-plane ICP on the points that come as JSON on standard input."""
import json
import statistics
import sys
import time

import numpy
import open3d

# Far enough to find partners from 2 cm and 10 degrees off.
REACH_M = 0.03


def vectors(flat: list[float]) -> open3d.utility.Vector3dVector:
    return open3d.utility.Vector3dVector(numpy.array(flat).reshape(-1, 3))


def main() -> None:
    given = json.load(sys.stdin)
    shape = open3d.geometry.PointCloud(vectors(given["shape"]))
    shape.normals = vectors(given["normals"])
    cloud = open3d.geometry.PointCloud(vectors(given["cloud"]))
    registration = open3d.pipelines.registration
    times_ms = []
    for _ in range(given["runs"]):
        start = time.perf_counter()
        result = registration.registration_icp(
            cloud, shape, REACH_M, numpy.eye(4), registration.TransformationEstimationPointToPlane())
        times_ms.append(1000 * (time.perf_counter() - start))
    print(json.dumps({"ms": statistics.median(times_ms), "shape_from_cloud": result.transformation.tolist()}))


main()
