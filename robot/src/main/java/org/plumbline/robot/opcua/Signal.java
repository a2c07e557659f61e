package org.plumbline.robot.opcua;

/** The variables of the handshake. The docs give their types and the order of play. */
enum Signal {
  COMMAND_ID,
  SKILL,
  MEMBER,
  ROBOTS,
  ACTION,
  X_M,
  Y_M,
  Z_M,
  ROLL_DEG,
  PITCH_DEG,
  YAW_DEG,
  COMMAND_SEQ,
  CANCEL_SEQ,
  HEARTBEAT,
  // The PLC writes the rest.
  ACK_SEQ,
  DONE_SEQ,
  RESULT,
  REASON,
  HOLDING,
  PLC_HEARTBEAT,
  GRIPPER_FORCE_N,
  EXTERNAL_FORCE_N,
  TORQUE_NM;

  /** A measurement is read only if the cell file names its node. */
  boolean isOptional() {
    return this == GRIPPER_FORCE_N || this == EXTERNAL_FORCE_N || this == TORQUE_NM;
  }
}
