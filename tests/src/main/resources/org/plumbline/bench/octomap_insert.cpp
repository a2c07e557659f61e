// Times OctoMap's discretised insertion. Arguments: a file of floats, which are the sensor's place
// and then the points; the voxel size; and how often to insert. Prints the median milliseconds and
// the number of occupied voxels.
#include <octomap/octomap.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

int main(int, char** arguments) {
  std::ifstream file(arguments[1], std::ios::binary);
  float xyz[3];
  file.read(reinterpret_cast<char*>(xyz), sizeof xyz);
  const octomap::point3d sensor(xyz[0], xyz[1], xyz[2]);
  octomap::Pointcloud cloud;
  while (file.read(reinterpret_cast<char*>(xyz), sizeof xyz)) {
    cloud.push_back(xyz[0], xyz[1], xyz[2]);
  }
  octomap::OcTree tree(std::stod(arguments[2]));
  std::vector<double> timesMs;
  for (int run = 0; run < std::stoi(arguments[3]); run++) {
    const auto start = std::chrono::steady_clock::now();
    tree.insertPointCloud(cloud, sensor, -1, false, true);
    timesMs.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(timesMs.begin(), timesMs.end());
  tree.expand();
  long occupied = 0;
  for (auto leaf = tree.begin_leafs(); leaf != tree.end_leafs(); ++leaf) {
    occupied += tree.isNodeOccupied(*leaf);
  }
  std::cout << timesMs[timesMs.size() / 2] << " " << occupied;
}
