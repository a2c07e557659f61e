# OpenApiTest holds this to the routes, their rights, and what they really answer.
openapi: 3.1.0
info:
  title: Plumbline
  description: >-
    The controller of one robot assembly cell. When a POST is answered, its effects are on disk and every later GET shows
    them. A refused request changes nothing. Answers may gain fields. Tokens are needed only if the cell file has some,
    and an operation then takes a token with any one of the rights that it lists.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers: [{url: /}]
paths:
  /:
    get:
      operationId: dashboard
      summary: The dashboard, which asks for a token if it needs one
      security: []
      responses:
        "200": {description: OK, content: {text/html: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /dashboard/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: dashboardFile
      summary: A script or a style sheet of the dashboard
      security: []
      responses:
        "200": {description: OK, content: {text/javascript: {}, text/css: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /health:
    get:
      operationId: health
      summary: Answers once the controller is ready
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /sparql:
    get:
      operationId: sparqlByUrl
      summary: A read-only SPARQL 1.1 query
      security: [{token: [read]}]
      parameters:
        - {name: query, in: query, required: true, schema: {type: string}, example: "ASK {}"}
      responses:
        "200": {$ref: "#/components/responses/Sparql"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: sparql
      summary: A read-only SPARQL 1.1 query
      security: [{token: [read]}]
      requestBody:
        required: true
        content:
          application/sparql-query: {schema: {type: string}, example: "ASK {}"}
          application/x-www-form-urlencoded: {schema: {type: object, required: [query], properties: {query: {type: string}}}}
      responses:
        "200": {$ref: "#/components/responses/Sparql"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.json:
    get:
      operationId: openApi
      summary: This document
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/schemas/cell:
    get:
      operationId: cellSchema
      summary: The JSON Schema of the cell file
      security: []
      responses:
        "200": {description: OK, content: {application/schema+json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/schemas/ert:
    get:
      operationId: ertSchema
      summary: The JSON Schema of a proposed step
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/schema+json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/queries:
    get:
      operationId: queries
      summary: The built-in queries
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Query"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/queries/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: builtInQuery
      summary: The answer to a built-in query
      security: [{token: [read]}]
      responses:
        "200": {$ref: "#/components/responses/Sparql"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/design:
    get:
      operationId: design
      summary: The wall being built
      security: [{token: [read]}, {token: [device]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Design"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/assembly:
    get:
      operationId: assembly
      summary: What is believed to be in the wall
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Assembly"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plan:
    get:
      operationId: plan
      summary: Each frontier member with its robots
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Plan"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/status:
    get:
      operationId: status
      summary: Progress, each robot, and what the cell waits for
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/operations:
    get:
      operationId: operations
      summary: The operations that the site's rules want, done or not
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Operation"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/operations/{id}/sign-off:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: signOff
      summary: A person vouches that an operation has been done
      security: [{token: [operate]}]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Reason"}}}}
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts:
    get:
      operationId: alerts
      summary: The alerts of the site's rules that stand now
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Alert"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/facts/{type}:
    parameters: [{$ref: "#/components/parameters/type"}]
    get:
      operationId: facts
      summary: The site's facts of this type, and of the types below it
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/SiteFact"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/facts/{type}/{id}:
    parameters: [{$ref: "#/components/parameters/type"}, {$ref: "#/components/parameters/id"}]
    put:
      operationId: putFact
      summary: Replaces the fact of this id, if the new one passes the site's shapes
      security: [{token: [facts]}, {token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/SiteFields"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SiteFact"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteFact
      summary: Withdraws a live fact
      security: [{token: [facts]}, {token: [operate]}]
      responses:
        "204": {description: It is withdrawn}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/diagnoses:
    get:
      operationId: diagnoses
      summary: Recent failures, with their causes
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Diagnosis"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/human-events:
    get:
      operationId: humanEvents
      summary: Members that people have lately added or removed
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/HumanEvent"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/rules:
    get:
      operationId: rules
      summary: The rules in force
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Rules"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/why/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: why
      summary: The rules and facts behind the decisions on a member, entity, robot or command
      security: [{token: [read]}]
      parameters:
        - {name: topic, in: query, schema: {enum: [role, installed, blocked, robot, rejected, failure, belief, operation]}}
        - {name: at, in: query, description: An earlier moment., schema: {type: string, format: date-time}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Why"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/events:
    get:
      operationId: events
      summary: Server-sent events of what happens in the cell
      description: >-
        The data of installation, human_event, diagnosis, ruling, command, notice, task and complete is a Happening.
        clock is a heartbeat, reset says that the stream could not resume, and end that the controller is stopping.
      security: [{token: [read]}]
      parameters:
        - {name: Last-Event-ID, in: header, description: Carry on after this event., schema: {type: string}}
        - {name: view, in: query, description: "Add the dashboard's events: cell, view and patch.", schema: {type: boolean}}
      responses:
        "200": {description: OK, content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/view:
    get:
      operationId: view
      summary: All that the dashboard draws of one moment
      security: [{token: [read]}]
      parameters:
        - {name: at, in: query, description: An earlier moment., schema: {type: string, format: date-time}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/View"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/evidence:
    post:
      operationId: evidence
      summary: Members that a camera shows to be there or not
      security: [{token: [device]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Evidence"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Assembly"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/people:
    post:
      operationId: people
      summary: Where people are, in place of one source's last report
      security: [{token: [device]}, {token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/People"}}}}
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/command:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: command
      summary: The robot's open command, until it is answered or withdrawn
      security: [{token: [read]}, {token: [device]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Command"}}}}
        "204": {description: The robot has no command}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/commands/{id}/result:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: result
      summary: How a command ended. A repeat is harmless, and a different result is refused
      security: [{token: [device]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/ResultAnswer"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/tree:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: tree
      summary: The robot's behaviour tree
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Tree"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/tree/xml:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: treeXml
      summary: The same, for Groot2
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/xml: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/context:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: context
      summary: The part of the world that matters to the robot's next step
      security: [{token: [read]}]
      parameters:
        - {name: budget_tokens, in: query, schema: {type: integer, default: 1000}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Context"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/withdraw:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: withdraw
      summary: Takes a robot out of service
      security: [{token: [operate]}]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Reason"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/return:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: returnRobot
      summary: Returns a robot to service
      security: [{token: [operate]}]
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/robots/{id}/emptied:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: emptied
      summary: An operator has emptied the robot's gripper by hand
      security: [{token: [operate]}]
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/members/{id}/installed:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: markInstalled
      summary: Says that a member is in the wall
      security: [{token: [operate]}]
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/members/{id}/missing:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: markMissing
      summary: Says that a member is not in the wall
      security: [{token: [operate]}]
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/members/{id}/retry:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: retry
      summary: Lets the robots try a parked member again
      security: [{token: [operate]}]
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/observations:
    post:
      operationId: observe
      summary: One scan of a whole zone
      security: [{token: [device]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Scan"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/ScanAnswer"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/entities:
    get:
      operationId: entities
      summary: The things in the world model
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Entity"}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/entities/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: entity
      summary: One thing, with its parts and relations
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Entity"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/entities/{id}/geometry:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: geometry
      summary: Its points or voxels as PLY, or its picture
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/octet-stream: {}, image/png: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/proposals:
    post:
      operationId: propose
      summary: An outside planner's step. If the gate accepts it, it becomes the robot's command
      security: [{token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Proposal"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Verdict"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/task-memory:
    get:
      operationId: taskMemory
      summary: The subtasks, and the steps proposed so far
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/TaskMemory"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: setTaskMemory
      summary: An outside planner's subtasks
      security: [{token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Subtasks"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/TaskMemory"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tasks:
    get:
      operationId: tasks
      summary: The tasks in the record
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Task"}}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: startTask
      summary: Starts a task from an instruction or goals
      security: [{token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/TaskOrder"}}}}
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Task"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tasks/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: task
      summary: One task, with its steps
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Task"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tasks/{id}/cancel:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: cancelTask
      summary: Cancels a task
      security: [{token: [operate]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Task"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/find:
    get:
      operationId: find
      summary: Where, how many, what is near and how to get there, with no model
      security: [{token: [read]}]
      parameters:
        - {name: q, in: query, required: true, schema: {type: string}, example: count blocks}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Found"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/questions:
    post:
      operationId: ask
      summary: A question that the model turns into a query. It spends the model's budget
      security: [{token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Question"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Answer"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/frames:
    post:
      operationId: frame
      summary: One RGB-D frame, of up to 64 MB
      security: [{token: [device]}]
      requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: "#/components/schemas/Frame"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Seen"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/camera:
    get:
      operationId: camera
      summary: Whether a frame is wanted, and what became of the earlier ones
      security: [{token: [read]}, {token: [device]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Camera"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/camera/look:
    post:
      operationId: look
      summary: Wants a frame now
      security: [{token: [operate]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Camera"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/camera/overlay:
    get:
      operationId: overlay
      summary: What was made of the last frame
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {image/png: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/camera/pick:
    post:
      operationId: pick
      summary: Has the model pick a thing of the last frame by a phrase
      security: [{token: [operate]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Phrase"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Picked"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/map:
    get:
      operationId: map
      summary: The occupied voxels of the background
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Map"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/map/picture:
    get:
      operationId: mapPicture
      summary: A picture of the map
      security: [{token: [read]}]
      responses:
        "200": {description: OK, content: {image/png: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/pause:
    post:
      operationId: pause
      summary: Withdraws the open commands, and sends no more
      security: [{token: [operate]}]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Reason"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/resume:
    post:
      operationId: resume
      summary: Carries on after a pause
      security: [{token: [operate]}]
      parameters: [{$ref: "#/components/parameters/expires"}]
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/abort:
    post:
      operationId: abort
      summary: Ends the job for good
      security: [{token: [operate]}]
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Reason"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    expires: {name: Plumbline-Expires, in: header, schema: {type: integer}, description: "steady_ms from a clock event, plus the time allowed. A later order gets 409."}
    id: {name: id, in: path, required: true, schema: {type: string}}
    type: {name: type, in: path, required: true, schema: {type: string}, description: One of the site's types of fact}
  responses:
    Problem:
      description: A refusal, as RFC 9457 has it. After a 503, send the request again
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Sparql:
      description: The answer, in a format that the Accept header allows
      headers: {Plumbline-Hint: {description: Terms of the query that look misspelt, schema: {type: string}}}
      content: {application/sparql-results+json: {}, application/sparql-results+xml: {}, text/csv: {}, text/turtle: {}}
  schemas:
    Texts: &texts {type: array, items: {type: string}}
    Numbers: &numbers {type: array, items: {type: number}}
    Outline: &outline {type: array, items: *numbers, description: "The corners in order, each [x, y] in metres."}
    Time: &time {type: string, format: date-time}
    OptionalText: &textOrNull {type: [string, "null"]}
    OptionalNumber: &numberOrNull {type: [number, "null"]}
    OptionalNumbers: &numbersOrNull {type: [array, "null"], items: {type: number}}
    Box: &box {type: object, additionalProperties: false, required: [min_m, max_m], properties: {min_m: *numbers, max_m: *numbers}}
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
    Health:
      type: object
      required: [status]
      properties:
        status: {enum: [ready]}
        data: *textOrNull
    Query:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        text: {type: string}
    Design:
      type: object
      required: [members]
      properties:
        id: {type: string}
        members: {type: array, items: {$ref: "#/components/schemas/Member"}}
        openings: {type: array, items: {$ref: "#/components/schemas/Opening"}}
    Member:
      type: object
      required: [id, role, outline_m, length_m, width_m, depth_m, mass_kg, prerequisites]
      properties:
        id: {type: string}
        role: {type: string}
        outline_m: *outline
        length_m: {type: number}
        width_m: {type: number}
        depth_m: {type: number}
        mass_kg: {type: number}
        prerequisites: *texts
        handle: *textOrNull
        opening: *textOrNull
        center_m: *numbers
        slope_deg: {type: number}
        layer: {type: integer}
        layer_group: *textOrNull
        adjacent: *texts
        tools: *texts
        rules: *texts
    Opening:
      type: object
      properties:
        id: {type: string}
        kind: {type: string}
        outline_m: *outline
    Assembly:
      type: object
      required: [complete, installed, uninstalled, unsupported]
      properties:
        complete: {type: boolean}
        installed: *texts
        uninstalled: *texts
        unsupported: *texts
        inferred: *texts
        outdated: {type: array, items: {type: string}, description: "In the answer to evidence, the members whose sightings came too late to count."}
    Plan:
      type: object
      required: [assignments]
      properties:
        assignments: {type: object, additionalProperties: *texts}
        parked: *texts
        edit_distance: {type: number}
    SiteFields:
      type: object
      description: By the names of the type's fields. One that is left out or null has no value
      additionalProperties: {type: [string, number, boolean, "null"]}
      examples: [{member: stud_1, percent: 23.5}]
    SiteFact:
      type: object
      required: [id, type, iri, saved_in, fields]
      properties:
        id: {type: string}
        type: {type: string}
        iri: {type: string}
        saved_in: {type: [string, "null"], description: "The file that states it, or null for a live fact"}
        fields: {$ref: "#/components/schemas/SiteFields"}
    Status:
      type: object
      required: [mode, complete, members, installed, robots, waiting_for]
      properties:
        mode: {enum: [running, paused, aborted]}
        complete: {type: boolean}
        members: {type: integer}
        installed: {type: integer}
        robots: {type: array, items: {$ref: "#/components/schemas/Robot"}}
        waiting_for: *texts
        people: {type: array, items: {$ref: "#/components/schemas/Person"}}
        alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}}
        serving: {type: boolean}
        clock:
          type: object
          description: Only while recorded times are ahead of the system clock.
          properties:
            ahead_s: {type: integer}
            problem: {type: string}
        rules: {$ref: "#/components/schemas/RulesInForce"}
        mirror: {$ref: "#/components/schemas/Mirror"}
    Operation:
      type: object
      required: [id, name, members, place_m, tool, seconds, state]
      properties:
        id: {type: string}
        name: {type: string}
        members: *texts
        place_m: *numbers
        tool: {type: string}
        seconds: {type: number}
        state: {enum: [waiting, ready, parked, done]}
        robot: *textOrNull
        signed_by: *textOrNull
        done_at: {type: [string, "null"], format: date-time}
    Alert:
      type: object
      required: [key, text, raised_at]
      properties:
        key: {type: string}
        text: {type: string}
        raised_at: *time
    Person:
      type: object
      required: [source, since, min_m, max_m]
      properties:
        source: {type: string, description: "The name of a device, or operator."}
        since: *time
        min_m: *numbers
        max_m: *numbers
    RulesInForce:
      type: object
      properties:
        version: {type: string}
        overrides: *texts
        problem: *textOrNull
    Mirror:
      type: object
      properties:
        commits_behind: {type: integer}
        problem: *textOrNull
    Robot:
      type: object
      required: [id]
      properties:
        id: {type: string}
        phase: {type: string}
        holding: *textOrNull
        withdrawn: {type: boolean}
        command: {oneOf: [{$ref: "#/components/schemas/Command"}, {type: "null"}]}
    Command:
      type: object
      required: [id, skill, member, robots]
      properties:
        id: {type: string}
        skill: {type: string}
        member: *textOrNull
        robots: *texts
        deadline: *time
        operation: {type: string}
        operation_id: {type: string}
        place: {type: object, properties: {position_m: *numbers, quaternion_wxyz: *numbers}}
        action: {type: string}
        entity: *textOrNull
        target: *textOrNull
        goal_m: *numbersOrNull
        goal_yaw_deg: *numberOrNull
        goal_rpy_deg: *numbersOrNull
        grip_m: *numbersOrNull
        grip_width_m: *numberOrNull
        release_m: *numbersOrNull
        release_rpy_deg: *numbersOrNull
    Result:
      type: object
      additionalProperties: false
      required: [status]
      properties:
        status: {enum: [done, failed]}
        holding: *textOrNull
        signals: {$ref: "#/components/schemas/Signals"}
        stoppage: {enum: [no_path, robot_fault, timed_out, connection_lost, not_equipped]}
        reason: {type: string}
      examples:
        - {status: done, holding: null}
    Signals:
      type: object
      additionalProperties: false
      properties:
        gripper_force_n: {type: number}
        external_force_n: {type: number}
        torque_nm: {type: number}
    ResultAnswer:
      type: object
      required: [command]
      properties:
        command: {type: string}
        cause: *textOrNull
    Diagnosis:
      type: object
      required: [command, cause]
      properties:
        command: {type: string}
        cause: {type: string}
        robot: {type: string}
        member: *textOrNull
        reason: *textOrNull
        rule: {type: string}
        recovery: {type: string}
        at: *time
        discrepancy: {$ref: "#/components/schemas/Discrepancy"}
    Discrepancy:
      type: object
      properties:
        expected: *textOrNull
        observed: *textOrNull
        drift_m: *numberOrNull
        missing: *texts
        unexpected: *texts
    HumanEvent:
      type: object
      required: [member, change]
      properties:
        member: {type: string}
        change: {enum: [added, removed]}
        at: *time
    Happening:
      type: object
      description: Each type adds fields of its own.
      required: [type, id, at, text, member, robots]
      properties:
        type: {enum: [installation, human_event, diagnosis, ruling, command, notice, task, complete]}
        id: {type: string}
        at: *time
        text: {type: string}
        member: *textOrNull
        robots: *texts
    View:
      type: object
      description: Members, robots and entities are keyed by id.
      required: [at, status, members, robots, people, zones, entities, entities_left_out, tasks, subtasks]
      properties:
        at: *time
        status: {type: object}
        members: {type: object}
        robots: {type: object}
        people: {type: array, items: *outline}
        zones: {type: array, items: {type: object}}
        entities: {type: object}
        entities_left_out: {type: integer}
        tasks: {type: array, items: {type: object}}
        subtasks: {type: array, items: {$ref: "#/components/schemas/Subtask"}}
    Tree:
      type: object
      properties:
        type: {type: string}
        name: {type: string}
        status: *textOrNull
        children: {type: array, items: {$ref: "#/components/schemas/Tree"}}
    Rules:
      type: object
      properties:
        version: {type: string}
        overrides: *texts
        rules: {type: array, items: {$ref: "#/components/schemas/Rule"}}
    Rule:
      type: object
      properties:
        name: {type: string}
        file: {type: string}
        line: {type: integer}
        origin: {enum: [built_in, site]}
        "off": {type: boolean}
        why: *textOrNull
    Why:
      type: object
      required: [id, answers]
      properties:
        id: {type: string}
        answers: {type: array, items: {$ref: "#/components/schemas/Explanation"}}
    Explanation:
      type: object
      properties:
        topic: {type: string}
        text: {type: string}
        rules_version: *textOrNull
        at: *textOrNull
        chain: {type: array, items: {$ref: "#/components/schemas/Link"}}
        crews: {type: array, items: {$ref: "#/components/schemas/Crew"}}
    Link:
      type: object
      properties:
        depth: {type: integer}
        fact: {type: string}
        rule: *textOrNull
        file: *textOrNull
        line: *numberOrNull
    Crew:
      type: object
      properties:
        robots: *texts
        chosen: {type: boolean}
        score: {type: string}
        finish_s: {type: number}
        constraints: {type: object}
        broken: *texts
    Evidence:
      type: object
      additionalProperties: false
      properties:
        present: *texts
        absent: *texts
        confidence: {type: number}
        occupied: {type: array, items: *box}
        source: {type: string}
        taken_at: *time
      examples:
        - {present: [bottom_plate_1], absent: [stud_1]}
    People:
      type: object
      additionalProperties: false
      required: [occupied]
      properties:
        occupied: {type: array, items: *box}
        source: {type: string, description: Whose report this replaces.}
        add: {type: boolean, description: "Add to the operators' report, and replace none."}
        typed: {type: boolean, description: Refuse a box that is nowhere near the cell.}
      examples:
        - {occupied: [{min_m: [0, 0], max_m: [0.6, 0.4]}]}
    Reason:
      type: object
      additionalProperties: false
      properties:
        reason: {type: string}
      examples:
        - {reason: shift change}
    Scan:
      type: object
      additionalProperties: false
      required: [zone, objects]
      properties:
        zone: {type: string}
        objects: {type: array, items: {$ref: "#/components/schemas/Object"}}
        view: *box
        robots: {type: array, items: {$ref: "#/components/schemas/RobotSighting"}}
      examples:
        - {zone: A, objects: [{label: block, center_m: [0.5, 0.5, 0.025], size_m: [0.05, 0.05, 0.05]}]}
    RobotSighting:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {type: string}
        zone: {type: string}
        gripper: {enum: [open, closed]}
        load_yaw_deg: {type: number}
    ScanAnswer:
      type: object
      required: [entities]
      properties:
        entities: {type: array, items: *textOrNull}
    Entity:
      type: object
      required: [id, label, zone, state, confidence, center_m]
      properties:
        id: {type: string}
        label: {type: string}
        zone: *textOrNull
        state: {enum: [active, uncertain, archived]}
        confidence: {type: number}
        center_m: *numbers
        size_m: *numbers
        yaw_deg: {type: number}
        held_by: *textOrNull
        static: {type: boolean}
        role: *textOrNull
        material: *textOrNull
        mass_kg: *numberOrNull
        grasp_width_m: *numberOrNull
        rpy_deg: *numbersOrNull
        shape: *textOrNull
        seen_at: *time
        attributes: {type: object, additionalProperties: {type: string}}
        covariance_m2: {type: array, items: *numbers}
        parts: {type: array, items: {$ref: "#/components/schemas/Part"}}
        joints: {type: array, items: {$ref: "#/components/schemas/Joint"}}
        relations: *texts
    Part:
      type: object
      properties:
        name: {type: string}
        purpose: *textOrNull
        offset_m: *numbersOrNull
    Joint:
      type: object
      properties:
        name: {type: string}
        type: {enum: [prismatic, revolute]}
        open_share: {type: number}
    Proposal:
      type: object
      additionalProperties: false
      required: [robot, ert]
      properties:
        robot: {type: string}
        ert: {type: object}
      examples:
        - {robot: left, ert: {action_proposal: Pick(a), world_belief: {pred: Clear, args: [a]}, causal_assumption: Holding(a), confidence: 0.9, fallback: Look(A)}}
    Verdict:
      type: object
      required: [accepted, violations]
      properties:
        accepted: {type: boolean}
        violations: {type: array, items: {$ref: "#/components/schemas/Violation"}}
        command: *textOrNull
    Violation:
      type: object
      required: [stage, rule, message]
      properties:
        stage: {enum: [syntactic, semantic, physical]}
        rule: {type: string}
        message: {type: string}
        remedy: *textOrNull
    Context:
      type: object
      properties:
        text: {type: string}
        tokens: {type: integer}
        left_out: {type: integer}
        entities: *texts
    Relation:
      type: object
      additionalProperties: false
      required: [pred]
      properties:
        pred: {type: string}
        args: *texts
    Subtasks:
      type: object
      additionalProperties: false
      required: [subtasks]
      properties:
        subtasks: {type: array, items: {$ref: "#/components/schemas/NewSubtask"}}
      examples:
        - {subtasks: [{id: lift, goal: [{pred: Holding, args: [a]}]}]}
    NewSubtask:
      type: object
      additionalProperties: false
      required: [id, goal]
      properties:
        id: {type: string}
        goal: {oneOf: [{$ref: "#/components/schemas/Relation"}, {type: array, items: {$ref: "#/components/schemas/Relation"}}]}
        text: {type: string}
        after: *texts
    TaskMemory:
      type: object
      properties:
        current: *textOrNull
        subtasks: {type: array, items: {$ref: "#/components/schemas/Subtask"}}
        actions: {type: array, items: {$ref: "#/components/schemas/Action"}}
    Subtask:
      type: object
      properties:
        id: {type: string}
        text: *textOrNull
        state: {type: string}
        goal: *texts
        after: *texts
    Action:
      type: object
      properties:
        robot: {type: string}
        action: *textOrNull
        accepted: {type: boolean}
        command: *textOrNull
        at: *time
    TaskOrder:
      type: object
      additionalProperties: false
      properties:
        robot: {type: string}
        instruction: {type: string}
        goals: {type: array, items: {oneOf: [{type: string}, {$ref: "#/components/schemas/Relation"}]}}
      examples:
        - {goals: [Holding(a)]}
    Task:
      type: object
      required: [id, state, complete]
      properties:
        id: {type: string}
        state: {type: string}
        complete: {type: boolean}
        robot: {type: string}
        instruction: *textOrNull
        goals: *texts
        reason: *textOrNull
        asked_at: *time
        ended_at: *textOrNull
        model_calls: {type: integer}
        input_tokens: {type: integer}
        output_tokens: {type: integer}
        model_time_s: {type: number}
        steps: *texts
        history: {type: array, items: {$ref: "#/components/schemas/Step"}}
        diagnoses: {type: array, items: {$ref: "#/components/schemas/Diagnosis"}}
        subtasks: {type: array, items: {$ref: "#/components/schemas/Subtask"}}
        planned: *texts
        planning: {type: boolean}
        waiting_for: *texts
    Step:
      type: object
      properties:
        action: {type: string}
        command: *textOrNull
        outcome: {type: string}
        cause: *textOrNull
        recovery: *textOrNull
    Found:
      type: object
      required: [found, count]
      properties:
        question: {type: string}
        found: {type: boolean}
        count: {type: integer}
        distance_m: *numberOrNull
        route: *texts
        things: {type: array, items: {type: object}}
    Question:
      type: object
      additionalProperties: false
      required: [question]
      properties:
        question: {type: string}
      examples:
        - {question: "How many blocks are in zone A?"}
    Answer:
      type: object
      required: [answered]
      properties:
        question: {type: string}
        answered: {type: boolean}
        query: *textOrNull
        problem: *textOrNull
        columns: *texts
        rows: {type: array, items: {type: array}}
        model_calls: {type: integer}
        input_tokens: {type: integer}
        output_tokens: {type: integer}
        model_time_s: {type: number}
    Frame:
      type: object
      additionalProperties: false
      required: [color, depth]
      properties:
        color: {contentMediaType: application/octet-stream}
        depth: {contentMediaType: application/octet-stream}
        camera: {contentMediaType: application/octet-stream}
        taken_at: *time
        regions: {contentMediaType: application/octet-stream}
        mask: {type: array, items: {contentMediaType: application/octet-stream}}
    Seen:
      type: object
      required: [frame]
      properties:
        frame: {type: string}
        present: *texts
        absent: *texts
        unknown: *texts
        confidence: {type: object, additionalProperties: {type: number}}
        misplaced: {type: array, items: {$ref: "#/components/schemas/Misplacement"}}
        occupied: {type: array, items: {$ref: "#/components/schemas/Space"}}
        rectangles: {type: array, items: {type: object}}
        bumped: *textOrNull
        objects: {type: array, items: {type: object}}
    Misplacement:
      type: object
      properties:
        member: {type: string}
        off_by_m: {type: number}
        turn_deg: {type: number}
    Space:
      type: object
      properties:
        outline_m: *outline
    Camera:
      type: object
      properties:
        wanted: *textOrNull
        frames: {type: object, additionalProperties: {type: integer}}
        looks: {type: object, additionalProperties: {type: integer}}
        last_problem: *textOrNull
        looked_at: *textOrNull
        bumped: *textOrNull
        misplaced: {type: array, items: {$ref: "#/components/schemas/Misplacement"}}
        occupied: {type: array, items: {$ref: "#/components/schemas/Space"}}
    Phrase:
      type: object
      additionalProperties: false
      required: [phrase]
      properties:
        phrase: {type: string}
      examples:
        - {phrase: the block on the right}
    Picked:
      type: object
      properties:
        picked: {oneOf: [{type: object}, {type: "null"}]}
    Map:
      type: object
      properties:
        voxel_m: {type: number}
        occupied: {type: integer}
        free: {type: integer}
        centers_m: {type: array, items: *numbers}
