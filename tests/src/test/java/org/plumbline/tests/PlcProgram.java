package org.plumbline.tests;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.plumbline.ontology.geometry.Point;

/** One robot's side of the handshake, written from the docs, over typed OPC UA variables. */
final class PlcProgram extends ManagedNamespaceWithLifecycle {
  /** The members that it has put in, each with the place that it was told. */
  final Map<String, Point> installed = new ConcurrentHashMap<>();

  final List<String> started = new CopyOnWriteArrayList<>();
  volatile boolean acknowledges = true;
  volatile boolean runs = true;

  /** How many cycles it lets the heartbeat stand still. */
  volatile int patience = Integer.MAX_VALUE;

  private final Map<String, UaVariableNode> variables = new HashMap<>();
  private final Map<String, Object> initial = new HashMap<>();
  private long beats;
  private Object lastHeartbeat;
  private int stillCycles;

  PlcProgram(OpcUaServer server, String robot) {
    super(server, "urn:plc:" + robot);
    getLifecycleManager()
        .addStartupTask(
            () -> {
              declare(
                  NodeIds.String,
                  "",
                  "command_id",
                  "skill",
                  "member",
                  "robots",
                  "action",
                  "reason",
                  "holding");
              declare(NodeIds.Double, 0.0, "x_m", "y_m", "z_m", "roll_deg", "pitch_deg", "yaw_deg");
              declare(
                  NodeIds.UInt32,
                  uint(0),
                  "command_seq",
                  "cancel_seq",
                  "heartbeat",
                  "ack_seq",
                  "done_seq",
                  "plc_heartbeat");
              declare(NodeIds.Int16, (short) 0, "result");
              declare(NodeIds.Float, 25f, "grip");
            });
  }

  synchronized boolean isBusy() {
    return !get("ack_seq").equals(get("done_seq"));
  }

  /** A cold start: every variable is as new. */
  synchronized void forgetEverything() {
    initial.forEach(this::set);
  }

  synchronized void cycle(TestRobot.Mood mood) {
    if (!runs) {
      return;
    }
    set("plc_heartbeat", uint(++beats));
    stillCycles = get("heartbeat").equals(lastHeartbeat) ? stillCycles + 1 : 0;
    lastHeartbeat = get("heartbeat");
    Object seq = get("command_seq");
    if (seq.equals(get("done_seq"))) {
      return;
    }
    if (seq.equals(get("cancel_seq"))) {
      finish(seq, 3);
    } else if (stillCycles > patience) {
      finish(seq, 4);
    } else if (!seq.equals(get("ack_seq"))) {
      if (acknowledges) {
        started.add(get("command_id").toString().split("/", -1)[0]);
        set("ack_seq", seq);
      }
    } else if (mood == TestRobot.Mood.FAILING) {
      set("reason", "axis 3 overload");
      finish(seq, 2);
    } else if (mood == TestRobot.Mood.WILLING) {
      if (get("skill").equals("install")) {
        installed.put(
            get("member").toString(), new Point((Double) get("x_m"), (Double) get("y_m")));
      }
      set("holding", get("skill").equals("pick") ? get("member") : "");
      finish(seq, 0);
    }
  }

  Object get(String name) {
    return Objects.requireNonNullElse(variables.get(name).getValue().getValue().getValue(), "");
  }

  private void finish(Object seq, int result) {
    set("result", (short) result);
    set("ack_seq", seq);
    set("done_seq", seq);
  }

  private void set(String name, Object value) {
    variables.get(name).setValue(new DataValue(new Variant(value)));
  }

  private void declare(NodeId type, Object value, String... names) {
    for (String name : names) {
      UaVariableNode node =
          new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
              .setNodeId(newNodeId("Robot." + name))
              .setBrowseName(newQualifiedName(name))
              .setDisplayName(LocalizedText.english(name))
              .setAccessLevel(AccessLevel.READ_WRITE)
              .setUserAccessLevel(AccessLevel.READ_WRITE)
              .setDataType(type)
              .setTypeDefinition(NodeIds.BaseDataVariableType)
              .build();
      getNodeManager().addNode(node);
      variables.put(name, node);
      initial.put(name, value);
      set(name, value);
    }
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {}

  @Override
  public void onDataItemsModified(List<DataItem> items) {}

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {}

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {}
}
