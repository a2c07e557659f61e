# The cell file, for editors. The readers have the last word, and also forgive letter case and decimal commas.
$schema: https://json-schema.org/draft/2020-12/schema
title: Plumbline cell file
description: Every part is optional. Paths are relative to the file. Quantities are SI.
type: object
additionalProperties: false
$defs:
  xy: &xy {type: array, items: {type: number}, minItems: 2, maxItems: 2}
  xyz: &xyz {type: array, items: {type: number}, minItems: 3, maxItems: 3}
  name: &name {type: [string, integer]}
  names: &names {type: array, items: *name}
  share: &share {type: number, minimum: 0, maximum: 1}
  amount: &amount {type: number, minimum: 0}
  positive: &positive {type: number, exclusiveMinimum: 0}
  count: &count {type: integer, minimum: 1}
  object: &object
    description: A thing, as an upright box.
    type: object
    additionalProperties: false
    required: [label, center_m, size_m]
    properties:
      id: {<<: *name, description: "Its name. In a scan, give it only if the sensor can tell."}
      label: {type: string}
      center_m: *xyz
      size_m: *xyz
      yaw_deg: {type: number, minimum: -360, maximum: 360}
      static: {type: boolean, description: "It never moves, is never picked, and never fades."}
      confidence: *share
      attributes: {type: object, maxProperties: 50, additionalProperties: {type: [string, number, boolean]}}
      sigma_m: {<<: *xyz, description: The standard deviation of its place.}
      role: {type: string, examples: [surface, container, tray]}
      material: {type: string}
      mass_kg: *amount
      grasp_width_m: *amount
      shape: {type: string, description: Its mesh in twin.shapes. The default is its label.}
      rpy_deg: {<<: *xyz, description: The turn of its shape within its box.}
      parts:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [name]
          properties: {name: *name, purpose: {type: string}, offset_m: *xyz}
      joints:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [name, type, open_share]
          properties:
            name: *name
            type: {enum: [prismatic, revolute]}
            open_share: *share
            handle: {<<: *name, description: The part that moves it.}
            travel_m: {<<: *xyz, description: How a drawer's handle moves from shut to open.}
            hinge_m: *xyz
            swing_deg: {type: number, minimum: -175, maximum: 175}
  materials: &materials
    description: Rows by name, or a file of them.
    type: [object, string]
    additionalProperties:
      type: object
      additionalProperties: false
      properties: {density_kg_m3: *positive, friction: *amount, restitution: *share}
properties:
  design: {type: string, description: "The drawing: DXF, IFC or BTLx."}
  wall: {<<: *name, description: Which wall of a drawing that has several.}
  units: {enum: [mm, cm, dm, m, in, ft, yd], description: Overrides the drawing's unit.}
  layers: {<<: *names, description: The layers that hold the frame.}
  stock_depth_m: {<<: *positive, default: 0.14, description: Where the drawing gives none.}
  density_kg_m3: {type: number, minimum: 50, maximum: 10000}
  tool_by_role: {type: object, additionalProperties: {type: string}, description: The tool that each role needs.}
  members:
    description: Corrections, by member id.
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      properties: {role: {type: string}, mass_kg: *positive, prerequisites: *names}
  stock_m: {<<: *xy, description: Where robots fetch members.}
  rules: {type: string, description: A folder of the site's rules.}
  knowledge: {type: string, description: "A folder of the site's classes, shapes and tables."}
  planning: {enum: [minimal_change, full_replanning, least_loaded], default: minimal_change}
  robots:
    description: The team. The default is two simulated robots.
    type: array
    maxItems: 64
    items:
      type: object
      additionalProperties: false
      required: [id, payload_kg]
      properties:
        id: *name
        payload_kg: *positive
        driver: {type: string, default: sim, examples: [sim, http, ros2, opcua]}
        base_m: {<<: *xy, description: Where it stands and rests.}
        reach_m: {<<: *positive, description: From base_m to a member's centre.}
        stock_m: *xy
        tools: *names
        speed_mps: {<<: *positive, default: 0.5}
        approach_s: {<<: *positive, default: 2}
        pick_s: {<<: *positive, default: 3}
        install_s: {<<: *positive, default: 8}
        deadline_s: {<<: *positive, default: 300, description: It is withdrawn if it leaves a command unanswered this long.}
        zone: {<<: *name, description: Where a mobile robot starts.}
        gripper_width_m: *positive
        limits:
          type: object
          additionalProperties: false
          properties:
            min_grip_force_n: *amount
            max_grip_force_n: *amount
            collision_force_n: *amount
            contact_force_n: *amount
            jam_torque_nm: *amount
        arm:
          type: object
          additionalProperties: false
          required: [urdf, tip, position_m, home]
          properties:
            urdf: {type: string}
            base: {type: string, description: The link that position_m places.}
            tip: {type: string, description: The link that meets a part.}
            position_m: *xyz
            rpy_deg: *xyz
            home: {type: array, items: {type: number}, description: "The joints at rest, rail first, in metres and radians."}
            tool_m: {<<: *xyz, description: A box fixed along the tip's z.}
            speed_share: {<<: *share, default: 0.5}
            margin_m: {<<: *positive, default: 0.01}
            link_radius_m: {<<: *positive, default: 0.05}
            patience_s: {<<: *amount, default: 60}
            rail:
              type: object
              additionalProperties: false
              required: [travel_m]
              properties: {travel_m: *xy, direction: *xyz, speed_mps: *positive, joint: {type: string}}
        ros2:
          type: object
          additionalProperties: false
          required: [url, trajectory_action, gripper]
          properties:
            url: {type: string, pattern: "^wss?://"}
            trajectory_action: {type: string}
            joint_states: {type: string, default: /joint_states}
            joint_prefix: {type: string}
            wrench: {type: string}
            navigate_action: {type: string}
            map_frame: {type: string, default: map}
            silence_s: {<<: *positive, default: 2}
            grace_s: {<<: *positive, default: 10}
            gripper:
              type: object
              additionalProperties: false
              required: [action, joint, open, closed, effort_n]
              properties: {action: {type: string}, joint: {type: string}, open: {type: number}, closed: {type: number}, effort_n: *amount}
        opcua:
          type: object
          additionalProperties: false
          required: [url, nodes]
          properties:
            url: {type: string, pattern: "^opc\\.tcp://"}
            security: {enum: [sign_and_encrypt, sign, none], default: sign_and_encrypt}
            server_certificate: {type: string}
            identity: {type: string, description: A folder for Plumbline's own certificate.}
            user: {type: string}
            password_env: {type: string}
            silence_s: {<<: *positive, default: 3}
            nodes: {type: object, additionalProperties: {type: string}, description: "A node id for each variable, or a pattern under 'each'."}
  zones:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [id, min_m, max_m]
      properties: {id: *name, min_m: *xyz, max_m: *xyz, leads_to: *names}
  objects: {type: array, maxItems: 20000, items: *object, description: What is known to be there at the start.}
  simulation:
    type: object
    additionalProperties: false
    properties:
      seed: {type: integer, minimum: 0, default: 1}
      workers: {enum: [none, random, adversarial, cooperative], default: none}
      interventions: {type: integer, minimum: 0, default: 8, description: The most changes that workers make.}
      fault_rate: {<<: *share, default: 0}
      blind_rate: {type: number, minimum: 0, maximum: 0.9, default: 0.05}
      signal_noise: {<<: *share, default: 0.05}
      obstacle_rate: {<<: *share, default: 0}
      unseen: {type: array, items: *object, description: Things that the controller learns of only by looking.}
      physics:
        description: How things really behave. The twin never sees this.
        type: [object, "null"]
        additionalProperties: false
        properties:
          shapes: {type: string, description: A folder of the true meshes. The default is the twin's.}
          materials: *materials
          friction_scatter: {<<: *share, default: 0.25}
          pose_error_m: {<<: *amount, default: 0}
          pose_error_deg: {<<: *amount, default: 0}
  twin:
    description: Plans grasps, and rehearses risky placements.
    type: [object, "null"]
    additionalProperties: false
    properties:
      shapes: {type: string, description: "A folder of OBJ, STL and PLY meshes."}
      materials: *materials
      model_chooses_materials: {type: boolean, default: false}
      grasps: {type: string, description: The file in which an outside predictor keeps its latest grasps.}
      choice: {enum: [likeliest, first_that_worked, centre], default: likeliest}
  camera:
    type: [object, "null"]
    additionalProperties: false
    properties:
      source: {enum: [driver, folder, http]}
      folder: {type: string}
      file: {type: string, description: The camera file of frames that bring none.}
      sees: {type: array, items: {enum: [wall, objects, map]}}
      method: {enum: [geometric, rectangles], default: geometric}
      on_demand: {type: boolean, default: false}
      late_s: {<<: *positive, default: 2}
      robots_in_view: {type: boolean, default: false}
      fixtures:
        type: array
        items: {type: object, additionalProperties: false, required: [min_m, max_m], properties: {min_m: *xy, max_m: *xy}}
      agents: {type: boolean, default: false, description: Ask the model about members in doubt.}
      task: {type: string}
      model_judges: {type: array, items: {enum: [likeness, reliability]}}
      shapes: {type: string, description: A folder of meshes named for labels.}
      near_m: {<<: *amount, default: 0.8}
      far_m: {<<: *amount, default: 2}
      voxel_m: {<<: *positive, default: 0.02}
  map:
    description: A depth view of what the arms must keep clear of.
    type: object
    additionalProperties: false
    required: [frames, min_m, max_m]
    properties: {frames: {type: string}, frame: *name, min_m: *xyz, max_m: *xyz, voxel_m: *positive, near_m: *amount}
  model:
    type: object
    additionalProperties: false
    required: [provider, name]
    properties:
      provider: {enum: [openai, gemini, anthropic, ollama]}
      name: {type: string}
      base_url: {type: string, pattern: "^https?://"}
      api_key_env: {type: string, description: The environment variable that holds the key.}
      temperature: {type: number, minimum: 0, maximum: 2, default: 0}
      reply_tokens: {<<: *count, default: 4096}
      context_tokens: {<<: *count, default: 16384}
      images: {type: boolean, default: true, description: False for a model that takes only text.}
      image_px: {<<: *count, default: 1568}
      timeout_s: {<<: *positive, default: 120}
      retries: {type: integer, minimum: 0, maximum: 10, default: 3}
      prompts: {type: string, description: A folder whose files replace the built-in prompts.}
      record: {type: string}
      replay: {type: string}
      budget:
        type: object
        additionalProperties: false
        properties: {calls: *count, input_tokens: *count, output_tokens: *count, time_s: *positive}
  history:
    type: object
    additionalProperties: false
    properties: {recent_records: {type: integer, minimum: 20}, keep_days: *positive}
  mirror:
    description: A SPARQL store that gets a copy of the record.
    type: object
    additionalProperties: false
    required: [graph, query_url]
    properties: {graph: {type: string}, query_url: {type: string}, update_url: {type: string}, authorization_env: {type: string}}
  http:
    type: object
    additionalProperties: false
    properties:
      address: {type: string, default: 127.0.0.1, description: Any other than loopback needs tokens.}
      hosts: {type: array, items: {type: string}, description: The names by which clients call the controller.}
      tokens:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [name, rights]
          oneOf: [{required: [token_env]}, {required: [token_file]}]
          properties:
            name: *name
            rights: {type: array, minItems: 1, items: {enum: [read, device, facts, operate]}}
            token_env: {type: string}
            token_file: {type: string}
      tls:
        type: object
        additionalProperties: false
        required: [certificate, key]
        properties: {certificate: {type: string, description: PEM.}, key: {type: string, description: "PEM, PKCS 8."}}
