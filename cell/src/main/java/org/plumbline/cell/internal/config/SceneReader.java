package org.plumbline.cell.internal.config;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Covariance;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;

/** Reads zones, objects and relations, wherever they are written. */
public final class SceneReader {
  static final int MOST_OBJECTS = 20_000;

  /** An id stands in actions, relations and routes, so it has none of their punctuation. */
  private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.:-]{0,63}");

  private static final int LONGEST_TEXT = 200;
  private static final int MOST_DETAILS = 50;
  private static final double FARTHEST_M = 100_000;
  private static final double LARGEST_M = 1000;

  private SceneReader() {}

  public static List<Zone> zones(InputValue list) {
    Map<String, Zone> zones = new LinkedHashMap<>();
    for (InputValue entry : list.items()) {
      entry.allowing("id", "min_m", "max_m", "leads_to");
      box(entry);
      Zone zone =
          new Zone(
              id(entry.get("id")),
              place(entry.get("min_m")),
              place(entry.get("max_m")),
              entry.get("leads_to").items().stream().map(InputValue::text).toList());
      if (zones.put(zone.id(), zone) != null) {
        throw entry.get("id").refuse("'" + zone.id() + "' is used twice. Rename one");
      }
    }
    list.items()
        .forEach(
            entry -> entry.get("leads_to").items().forEach(exit -> zone(exit, zones.keySet())));
    return List.copyOf(zones.values());
  }

  public static String zone(InputValue name, Collection<String> known) {
    if (!known.contains(name.text())) {
      throw name.refuse(
          "names '%s', which is not a zone. The zones are %s"
              .formatted(name.text(), known.stream().limit(20).toList()));
    }
    return name.text();
  }

  /** The facts of objects that are known to be there. Those with no id are numbered by label. */
  public static List<Fact> known(InputValue list, List<Zone> zones, Set<String> takenIds) {
    Set<String> taken = new HashSet<>(takenIds);
    zones.forEach(zone -> taken.add(zone.id()));
    List<Detection> objects = detections(list, MOST_OBJECTS);
    for (int i = 0; i < objects.size(); i++) {
      String id = objects.get(i).looks().id();
      if (!id.isEmpty() && !taken.add(id)) {
        throw list.items()
            .get(i)
            .get("id")
            .refuse("'" + id + "' is the id of a zone or a member too. Rename it");
      }
    }
    List<Fact> facts = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    for (Detection object : objects) {
      String id = object.looks().id();
      String stem = Entity.idStem(object.looks().label());
      while (object.looks().id().isEmpty() && (id.isEmpty() || !taken.add(id))) {
        id = stem + "_" + numbers.merge(stem, 1, Integer::sum);
      }
      facts.add(object.looks().withId(id));
      facts.add(
          Track.certain(
              id,
              Zone.around(object.box().centerM(), zones).orElse(null),
              object.box(),
              Instant.EPOCH));
      facts.addAll(object.partsOf(id));
      if (object.shapeTurnDeg() != null) {
        facts.add(new Attitude(id, object.shapeTurnDeg()));
      }
    }
    return facts;
  }

  public static List<Detection> detections(InputValue list, int most) {
    Set<String> ids = new HashSet<>();
    List<Detection> detections = new ArrayList<>();
    for (InputValue item : limited(list, most)) {
      Detection detection = detection(item);
      if (!detection.looks().id().isEmpty() && !ids.add(detection.looks().id())) {
        throw item.get("id").refuse("'" + detection.looks().id() + "' is used twice. Rename one");
      }
      detections.add(detection);
    }
    return detections;
  }

  /** The box from {@code min_m} to {@code max_m}. */
  public static Box box(InputValue corners) {
    Box box = Box.between(place(corners.get("min_m")), place(corners.get("max_m")));
    if (Math.min(box.sizeM().x(), Math.min(box.sizeM().y(), box.sizeM().z())) <= 0) {
      throw corners.get("max_m").refuse("must be greater than min_m in x, y and z");
    }
    return box;
  }

  /** One relation or a list of them, each as {@code {pred, args}}. */
  public static List<Relation> relations(JsonBody value) {
    return (value.node().isObject() ? List.of(value) : value.items())
        .stream().map(InputValue::of).map(SceneReader::relation).toList();
  }

  public static String id(InputValue value) {
    if (!ID.matcher(value.text()).matches()) {
      throw value.refuse("must be up to 64 letters, digits, '_', '.', ':' and '-'");
    }
    return value.text();
  }

  public static String text(InputValue value) {
    String text = value.text();
    if (text.isBlank()
        || text.length() > LONGEST_TEXT
        || text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw value.refuse("must be text of 1 to " + LONGEST_TEXT + " characters");
    }
    return text;
  }

  private static Relation relation(InputValue value) {
    value.allowing("pred", "args");
    try {
      return Relation.named(
          value.get("pred").text(),
          value.get("args").items().stream().map(SceneReader::id).toList());
    } catch (BadInput e) {
      throw value.refuse("is wrong: " + String.valueOf(e.getMessage()).replaceFirst("[.?]$", ""));
    }
  }

  private static Detection detection(InputValue object) {
    object.allowing(
        "id",
        "label",
        "center_m",
        "size_m",
        "yaw_deg",
        "rpy_deg",
        "static",
        "confidence",
        "attributes",
        "sigma_m",
        "role",
        "material",
        "mass_kg",
        "grasp_width_m",
        "shape",
        "parts",
        "joints");
    Map<String, InputValue> attributes = object.get("attributes").entries();
    if (attributes.size() > MOST_DETAILS
        || attributes.keySet().stream()
            .anyMatch(name -> !ID.matcher(name.replace(' ', '_')).matches())) {
      throw object
          .get("attributes")
          .refuse("may have " + MOST_DETAILS + " names of letters, digits and spaces");
    }
    Entity looks =
        new Entity(
            object.get("id").map(SceneReader::id).orElse(""),
            text(object.get("label")),
            object
                .get("static")
                .map(value -> oneOf(value, "true", "false").equals("true"))
                .orElse(false),
            attributes.entrySet().stream()
                .map(attribute -> attribute.getKey() + "=" + text(attribute.getValue()))
                .toList(),
            object.get("role").map(role -> text(role).toLowerCase(Locale.ROOT)).orElse(null),
            object.get("material").map(SceneReader::text).orElse(null),
            object.get("mass_kg").map(mass -> mass.between(0, 1e6)).orElse(null),
            object.get("grasp_width_m").map(width -> width.between(0, LARGEST_M)).orElse(null),
            object.get("shape").map(SceneReader::text).orElse(null));
    Box box =
        new Box(
            place(object.get("center_m")),
            vector(object.get("size_m"), 0.0001, LARGEST_M),
            object.get("yaw_deg").map(yaw -> yaw.between(-360, 360)).orElse(0.0));
    return new Detection(
        looks,
        box,
        object.get("confidence").map(value -> value.between(0, 1)).orElse(1.0),
        object.get("sigma_m").map(sigma -> Covariance.of(vector(sigma, 0.0001, 1))).orElse(null),
        limited(object.get("parts"), MOST_DETAILS).stream().map(SceneReader::part).toList(),
        limited(object.get("joints"), MOST_DETAILS).stream().map(SceneReader::joint).toList(),
        object.get("rpy_deg").map(SceneReader::turn).orElse(null));
  }

  private static Part part(InputValue part) {
    part.allowing("name", "purpose", "offset_m");
    return new Part(
        "",
        "",
        id(part.get("name")),
        part.get("purpose").map(SceneReader::text).orElse(null),
        part.get("offset_m").map(SceneReader::place).orElse(null));
  }

  private static Joint joint(InputValue joint) {
    joint.allowing("name", "type", "open_share", "handle", "travel_m", "hinge_m", "swing_deg");
    Joint.Motion motion =
        Joint.Motion.valueOf(
            oneOf(joint.get("type"), "prismatic", "revolute").toUpperCase(Locale.ROOT));
    Vector travelM =
        joint.get("travel_m").map(value -> vector(value, -LARGEST_M, LARGEST_M)).orElse(null);
    Double swingDeg = joint.get("swing_deg").map(value -> value.between(-175, 175)).orElse(null);
    if (travelM != null && travelM.length() < 0.01) {
      throw joint.get("travel_m").refuse("must be 0.01 m long or more");
    }
    if (swingDeg != null && Math.abs(swingDeg) < 10) {
      throw joint.get("swing_deg").refuse("must be 10 degrees or more, either way");
    }
    return new Joint(
        "",
        "",
        id(joint.get("name")),
        motion,
        joint.get("open_share").between(0, 1),
        joint.get("handle").map(SceneReader::id).orElse(null),
        travelM,
        joint.get("hinge_m").map(SceneReader::place).orElse(null),
        swingDeg);
  }

  public static String oneOf(InputValue value, String first, String second) {
    String word = value.text().toLowerCase(Locale.ROOT);
    if (!word.equals(first) && !word.equals(second)) {
      throw value.refuse("must be " + first + " or " + second);
    }
    return word;
  }

  private static List<InputValue> limited(InputValue list, int most) {
    List<InputValue> items = list.items();
    if (items.size() > most) {
      throw list.refuse("may have " + most + " entries at most");
    }
    return items;
  }

  private static Vector turn(InputValue value) {
    if (value.items().size() != 3) {
      throw value.refuse("must be [roll, pitch, yaw] in degrees");
    }
    return vector(value, -360, 360);
  }

  private static Vector place(InputValue value) {
    return vector(value, -FARTHEST_M, FARTHEST_M);
  }

  private static Vector vector(InputValue value, double least, double most) {
    List<InputValue> items = value.items();
    if (items.size() != 3) {
      throw value.refuse("must be [x, y, z] in metres");
    }
    return new Vector(
        items.get(0).between(least, most),
        items.get(1).between(least, most),
        items.get(2).between(least, most));
  }
}
