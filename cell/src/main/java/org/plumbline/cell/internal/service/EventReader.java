package org.plumbline.cell.internal.service;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.plumbline.cell.internal.control.CellClock;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.Spelling;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Stoppage;

/** Turns request bodies into events, and refuses whole any that has something wrong in it. */
record EventReader(Wall wall) {
  static final String PAST_MOMENT =
      "must be a time that has passed, such as 2026-01-31T09:30:00.120Z";

  private static final int MOST_OCCUPIED_SPACES = 100;
  private static final int LONGEST_NOTE = 200;

  /** A device that takes a new name for each report would otherwise fill the record with people. */
  private static final int MOST_SOURCES = 32;

  /** A body that speaks only of people is no look at the wall. */
  Event evidence(Request request, CellClock clock, World world) {
    JsonBody body =
        request.json("present", "absent", "confidence", "occupied", "source", "taken_at");
    if (Stream.of("present", "absent", "occupied").noneMatch(field -> body.get(field).isGiven())) {
      throw body.refuse("must have 'present' or 'absent', each a list of member ids");
    }
    double confidence = body.get("confidence").map(JsonBody::number).orElse(1.0);
    if (confidence < 0 || confidence > 1) {
      throw body.get("confidence").refuse("must be from 0 to 1");
    }
    Map<String, Sighting> sightings = new LinkedHashMap<>();
    for (Presence presence : List.of(Presence.PRESENT, Presence.ABSENT)) {
      for (JsonBody item : body.get(Names.of(presence)).items()) {
        Sighting earlier =
            sightings.put(item.text(), new Sighting(member(item), presence, confidence));
        if (earlier != null && earlier.presence() != presence) {
          throw item.refuse("is '" + item.text() + "', which is also given as present");
        }
      }
    }
    String source = note(body.get("source"), "camera");
    List<Outline> occupied = body.get("occupied").map(EventReader::spaces).orElse(null);
    Instant takenAt =
        body.get("taken_at").map(EventReader::moment).map(clock::readingAt).orElse(null);
    if (occupied != null && !occupied.isEmpty()) {
      requireRoomFor(source, world);
    }
    return occupied == null || body.get("present").isGiven() || body.get("absent").isGiven()
        ? new Event.Evidence(source, List.copyOf(sightings.values()), occupied, takenAt)
        : new Event.People(occupied, source, true, takenAt);
  }

  static void requireRoomFor(String source, World world) {
    List<String> sources = PeopleReports.sources(world);
    if (sources.size() >= MOST_SOURCES && !sources.contains(source)) {
      throw new Refusal(
          409,
          MOST_SOURCES
              + " sources report people already. Give each device one 'source' that it keeps, and have an operator clear the old reports.");
    }
  }

  /** {@code canBeHeld} knows the entities, which a robot may hold as well as members. */
  Event.Result result(Request request, Predicate<String> canBeHeld) {
    JsonBody body = request.json("status", "holding", "signals", "stoppage", "reason");
    String status = body.get("status").text();
    if (!status.equals("done") && !status.equals("failed")) {
      throw body.get("status").refuse("must be 'done' or 'failed'");
    }
    JsonBody signals =
        body.get("signals").allowing("gripper_force_n", "external_force_n", "torque_nm");
    // The thresholds are on magnitudes, and sensors differ in sign.
    Function<String, Optional<Double>> signal =
        name -> signals.get(name).map(value -> Math.abs(value.number()));
    return new Event.Result(
        new Report(
            request.id(),
            status.equals("failed"),
            body.get("holding")
                .map(id -> canBeHeld.test(id.text()) ? id.text() : member(id))
                .orElse(null),
            signal.apply("gripper_force_n").orElse(null),
            signal.apply("external_force_n").orElse(null),
            signal.apply("torque_nm").orElse(null),
            body.get("stoppage").map(EventReader::stoppage).orElse(null),
            body.get("reason").map(reason -> note(reason, "")).orElse(null),
            null));
  }

  /** When a device says that it looked. Its clock may be a little ahead of this machine's. */
  static Optional<Instant> pastMoment(String text) {
    try {
      return Optional.of(Instant.parse(text.strip()))
          .filter(
              moment ->
                  moment.isAfter(Instant.EPOCH) && moment.isBefore(Instant.now().plusSeconds(60)));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Instant moment(JsonBody value) {
    return pastMoment(value.text()).orElseThrow(() -> value.refuse(PAST_MOMENT));
  }

  private static Stoppage stoppage(JsonBody name) {
    List<String> names = Arrays.stream(Stoppage.values()).map(Names::of).toList();
    if (!names.contains(name.text())) {
      throw name.refuse("must be one of " + String.join(", ", names));
    }
    return Stoppage.valueOf(name.text().toUpperCase(Locale.ROOT));
  }

  static List<Outline> spaces(JsonBody list) {
    if (list.items().size() > MOST_OCCUPIED_SPACES) {
      throw list.refuse("may hold " + MOST_OCCUPIED_SPACES + " boxes at most");
    }
    return list.items().stream().map(EventReader::box).toList();
  }

  /** A short line of the user's own text. */
  static String note(JsonBody value, String usual) {
    String text = value.map(JsonBody::text).orElse(usual);
    if (text.length() > LONGEST_NOTE
        || text.codePoints()
            .anyMatch(
                c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
      throw value.refuse("must be one line of " + LONGEST_NOTE + " characters at most");
    }
    return text;
  }

  private String member(JsonBody id) {
    if (!wall.ids().contains(id.text())) {
      throw new Refusal(
          400,
          "'%s' is '%s', which is not known in this cell. %s"
              .formatted(id.place(), id.text(), Spelling.suggest(id.text(), wall.ids())));
    }
    return id.text();
  }

  private static Outline box(JsonBody box) {
    box.allowing("min_m", "max_m");
    Point min = point(box.get("min_m"));
    Point max = point(box.get("max_m"));
    if (min.x() > max.x() || min.y() > max.y()) {
      throw box.refuse("must have its min_m below and left of its max_m");
    }
    return Outline.box(min, max);
  }

  /** A height is allowed and not used: nothing passes over or under a person. */
  private static Point point(JsonBody point) {
    List<Double> coordinates = point.items().stream().map(JsonBody::number).toList();
    if (coordinates.size() != 2 && coordinates.size() != 3) {
      throw point.refuse("must be [x, y] in metres");
    }
    return new Point(coordinates.get(0), coordinates.get(1));
  }
}
