<?xml version="1.0"?>
<!--
  A six-axis arm with a parallel gripper. The link lengths and joint speeds are those published for
  the Universal Robots UR10e. The shapes are rough and the gripper is made up. At zero it stands upright.
-->
<robot name="arm">
  <link name="base">
    <collision><origin xyz="0 0 0.05"/><geometry><cylinder radius="0.095" length="0.1"/></geometry></collision>
  </link>

  <joint name="pan" type="revolute">
    <parent link="base"/><child link="shoulder"/>
    <origin xyz="0 0 0.1807"/><axis xyz="0 0 1"/>
    <limit lower="-6.283" upper="6.283" velocity="2.094" effort="330"/>
  </joint>
  <link name="shoulder">
    <collision>
      <origin xyz="0 0.088 0" rpy="1.5707963268 0 0"/>
      <geometry><cylinder radius="0.075" length="0.176"/></geometry>
    </collision>
  </link>

  <joint name="lift" type="revolute">
    <parent link="shoulder"/><child link="upper_arm"/>
    <origin xyz="0 0.176 0"/><axis xyz="0 1 0"/>
    <limit lower="-6.283" upper="6.283" velocity="2.094" effort="330"/>
  </joint>
  <link name="upper_arm">
    <collision>
      <origin xyz="0 0 0.30635"/>
      <geometry><cylinder radius="0.06" length="0.6127"/></geometry>
    </collision>
  </link>

  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/>
    <origin xyz="0 -0.137 0.6127"/><axis xyz="0 1 0"/>
    <limit lower="-3.141" upper="3.141" velocity="3.141" effort="150"/>
  </joint>
  <link name="forearm">
    <collision>
      <origin xyz="0 0 0.285775"/>
      <geometry><cylinder radius="0.045" length="0.57155"/></geometry>
    </collision>
  </link>

  <joint name="wrist_1" type="revolute">
    <parent link="forearm"/><child link="wrist_1"/>
    <origin xyz="0 0 0.57155"/><axis xyz="0 1 0"/>
    <limit lower="-6.283" upper="6.283" velocity="3.141" effort="56"/>
  </joint>
  <link name="wrist_1">
    <collision>
      <origin xyz="0 0.067575 0" rpy="1.5707963268 0 0"/>
      <geometry><cylinder radius="0.045" length="0.13515"/></geometry>
    </collision>
  </link>

  <joint name="wrist_2" type="revolute">
    <parent link="wrist_1"/><child link="wrist_2"/>
    <origin xyz="0 0.13515 0"/><axis xyz="0 0 1"/>
    <limit lower="-6.283" upper="6.283" velocity="3.141" effort="56"/>
  </joint>
  <link name="wrist_2">
    <collision>
      <origin xyz="0 0 0.059925"/>
      <geometry><cylinder radius="0.045" length="0.11985"/></geometry>
    </collision>
  </link>

  <joint name="wrist_3" type="revolute">
    <parent link="wrist_2"/><child link="wrist_3"/>
    <origin xyz="0 0 0.11985"/><axis xyz="0 1 0"/>
    <limit lower="-6.283" upper="6.283" velocity="3.141" effort="56"/>
  </joint>
  <link name="wrist_3">
    <collision>
      <origin xyz="0 0.085 0" rpy="1.5707963268 0 0"/>
      <geometry><cylinder radius="0.045" length="0.06"/></geometry>
    </collision>
  </link>

  <joint name="flange" type="fixed">
    <parent link="wrist_3"/><child link="gripper"/>
    <origin xyz="0 0.11655 0" rpy="-1.5707963268 0 0"/>
  </joint>
  <link name="gripper">
    <collision><origin xyz="0 0 0.06"/><geometry><box size="0.07 0.1 0.12"/></geometry></collision>
  </link>

  <!-- The tip is the middle of the palm. Its z points out between the fingers, which close along y. -->
  <joint name="palm" type="fixed">
    <parent link="gripper"/><child link="palm"/>
    <origin xyz="0 0 0.12"/>
  </joint>
  <link name="palm"/>

  <joint name="finger" type="prismatic">
    <parent link="palm"/><child link="finger"/>
    <axis xyz="0 1 0"/>
    <limit lower="0" upper="0.04" velocity="0.1" effort="40"/>
  </joint>
  <link name="finger">
    <collision><origin xyz="0 0.005 0.02"/><geometry><box size="0.04 0.01 0.04"/></geometry></collision>
  </link>

  <joint name="thumb" type="prismatic">
    <parent link="palm"/><child link="thumb"/>
    <axis xyz="0 -1 0"/>
    <limit lower="0" upper="0.04" velocity="0.1" effort="40"/>
    <mimic joint="finger"/>
  </joint>
  <link name="thumb">
    <collision><origin xyz="0 -0.005 0.02"/><geometry><box size="0.04 0.01 0.04"/></geometry></collision>
  </link>
</robot>
