openapi: 3.1.0
info:
  title: Tapehead
  version: 0.1.0
  description: Runs untrusted Brainfuck programs, exactly and fast.
components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: Needed when `API_KEYS` is set. `Bearer` may be left out.
    token:
      type: apiKey
      in: header
      name: X-Auth-Token
      description: The same key, as Judge0 sends it.
    tokenInQuery:
      type: apiKey
      in: query
      name: X-Auth-Token
      description: The same key, on Judge0's routes and Piston's socket.
  schemas:
    Position:
      type: object
      properties:
        offset:
          type: integer
        line:
          type: integer
        column:
          type: integer
      required:
        - offset
        - line
        - column
      additionalProperties: false
      description: In code points. `offset` counts from 0, `line` and `column` from 1.
    Tape:
      type: object
      properties:
        pointer:
          type: integer
        start:
          type: integer
          description: The number of the first cell in `cells`.
        cells:
          type: array
          items:
            type: integer
        truncated:
          type: boolean
          description: Whether `cells` is only a window around the pointer.
        row:
          description: "In `snusp-bloated`: the row of memory, unless it is the first."
          type: integer
      required:
        - pointer
        - start
        - cells
        - truncated
      additionalProperties: false
      description: The smallest range with the start cell, the pointer and every
        non-zero cell.
    RunResult:
      type: object
      properties:
        status:
          type: string
          enum:
            - ok
            - step_limit
            - tape_error
            - cell_error
            - output_limit
            - time_limit
            - input_error
            - thread_limit
            - depth_limit
            - memory_limit
        output:
          type: string
          description: The output read as UTF-8.
        outputBase64:
          description: The exact bytes, when they are not valid UTF-8.
          type: string
        steps:
          type: integer
        inputRead:
          type: integer
          description: Bytes of input consumed.
        timeMs:
          type: number
        tape:
          $ref: "#/components/schemas/Tape"
        secondTape:
          description: In `doublefuck`.
          $ref: "#/components/schemas/Tape"
        position:
          description: The command that was not executed, if it is in the text.
          $ref: "#/components/schemas/Position"
        message:
          description: The cause, and the option that would help.
          type: string
        endless:
          description: "With `step_limit`: the run is proved never to end."
          type: boolean
          const: true
        breakpoints:
          type: array
          items:
            type: object
            properties:
              steps:
                type: integer
              position:
                $ref: "#/components/schemas/Position"
              tape:
                $ref: "#/components/schemas/Tape"
              outputLength:
                type: integer
            required:
              - steps
              - position
              - tape
              - outputLength
            additionalProperties: false
        breakpointsTruncated:
          description: Whether later passes of a `#` were left out.
          type: boolean
        profile:
          type: object
          properties:
            commands:
              type: object
              propertyNames:
                type: string
                enum:
                  - ">"
                  - <
                  - +
                  - "-"
                  - .
                  - ","
                  - "["
                  - "]"
              additionalProperties:
                type: integer
              required:
                - ">"
                - <
                - +
                - "-"
                - .
                - ","
                - "["
                - "]"
              description: Steps for each command. They sum to `steps`.
            loops:
              type: array
              items:
                type: object
                properties:
                  position:
                    $ref: "#/components/schemas/Position"
                  endPosition:
                    $ref: "#/components/schemas/Position"
                  entries:
                    type: integer
                    description: How often the `[` was executed, also on a zero cell.
                  iterations:
                    type: integer
                    description: How often the body was begun.
                  steps:
                    type: integer
                    description: With the brackets and inner loops.
                required:
                  - position
                  - endPosition
                  - entries
                  - iterations
                  - steps
                additionalProperties: false
              description: Hottest first.
            truncated:
              type: boolean
              description: Whether colder loops were left out.
          required:
            - commands
            - loops
            - truncated
          additionalProperties: false
        warnings:
          description: Present if the text is plainly in another language, has no
            commands, or was damaged by pasting.
          type: array
          items:
            type: object
            properties:
              code:
                type: string
                enum:
                  - wrong_language
                  - no_commands
                  - damaged_text
              message:
                type: string
              language:
                description: "With `wrong_language`: the one that the text is in."
                type: string
                enum:
                  - brainfuck
                  - ook
                  - spoon
                  - fuckfuck
                  - doublefuck
                  - brainfork
                  - path
                  - snusp-core
                  - snusp-modular
                  - snusp-bloated
                  - thrat
                  - l00p
                  - l33t
                  - aura
              position:
                description: "With `damaged_text`: the first place that is damaged."
                $ref: "#/components/schemas/Position"
            required:
              - code
              - message
            additionalProperties: false
        outputDropped:
          description: "In a submission: the store had no room for the output and the
            tape, so they are empty here."
          type: boolean
          const: true
      required:
        - status
        - output
        - steps
        - inputRead
        - timeMs
        - tape
      additionalProperties: false
      examples:
        - status: ok
          output: hi
          steps: 8
          inputRead: 2
          timeMs: 0.02
          tape:
            pointer: 0
            start: 0
            cells:
              - 0
            truncated: false
    JudgeResult:
      type: object
      properties:
        verdict:
          type: string
          enum:
            - accepted
            - wrong_answer
            - step_limit
            - time_limit
            - output_limit
            - runtime_error
            - skipped
            - compile_error
          description: That of the first case that is not accepted, unless a package's own
            judge has another rule.
        passed:
          type: integer
        total:
          type: integer
        score:
          type: number
        maxScore:
          type: number
        groups:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              verdict:
                type: string
                enum:
                  - accepted
                  - wrong_answer
                  - step_limit
                  - time_limit
                  - output_limit
                  - runtime_error
                  - skipped
              score:
                type: number
              maxScore:
                type: number
            required:
              - name
              - verdict
              - score
              - maxScore
            additionalProperties: false
        problemVersion:
          description: The version of the stored problem that it was judged on.
          type: string
        position:
          description: Of a compile error.
          $ref: "#/components/schemas/Position"
        message:
          type: string
        cases:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              verdict:
                type: string
                enum:
                  - accepted
                  - wrong_answer
                  - step_limit
                  - time_limit
                  - output_limit
                  - runtime_error
                  - skipped
              steps:
                type: integer
              timeMs:
                type: number
              credit:
                description: The share of its points that it earned, where a comparison pays
                  part.
                type: number
              output:
                description: The output read as UTF-8, unless `feedback` hides it.
                type: string
              outputBase64:
                description: The exact bytes, when they are not valid UTF-8.
                type: string
              outputTruncated:
                description: The request's total of returned output was reached.
                type: boolean
                const: true
              difference:
                type: object
                properties:
                  line:
                    type: integer
                  column:
                    type: integer
                  expected:
                    type: string
                  actual:
                    type: string
                required:
                  - line
                  - column
                  - expected
                  - actual
                additionalProperties: false
              position:
                description: The command that was not executed, if it is in the text.
                $ref: "#/components/schemas/Position"
              message:
                description: The cause, and the option that would help.
                type: string
              endless:
                description: "With `step_limit`: the run is proved never to end."
                type: boolean
                const: true
            required:
              - name
              - verdict
              - steps
              - timeMs
            additionalProperties: false
        warnings:
          description: Present if the text is plainly in another language, has no
            commands, or was damaged by pasting.
          type: array
          items:
            type: object
            properties:
              code:
                type: string
                enum:
                  - wrong_language
                  - no_commands
                  - damaged_text
              message:
                type: string
              language:
                description: "With `wrong_language`: the one that the text is in."
                type: string
                enum:
                  - brainfuck
                  - ook
                  - spoon
                  - fuckfuck
                  - doublefuck
                  - brainfork
                  - path
                  - snusp-core
                  - snusp-modular
                  - snusp-bloated
                  - thrat
                  - l00p
                  - l33t
                  - aura
              position:
                description: "With `damaged_text`: the first place that is damaged."
                $ref: "#/components/schemas/Position"
            required:
              - code
              - message
            additionalProperties: false
        outputDropped:
          description: "In a submission: the store had no room for the output and the
            tape, so they are empty here."
          type: boolean
          const: true
      required:
        - verdict
        - passed
        - total
        - score
        - maxScore
        - cases
      additionalProperties: false
      examples:
        - verdict: accepted
          passed: 1
          total: 1
          score: 1
          maxScore: 1
          cases:
            - name: short
              verdict: accepted
              steps: 8
              timeMs: 0.02
              output: hi
    Problem:
      type: object
      properties:
        type:
          type: string
          const: about:blank
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          enum:
            - invalid_request
            - unauthorized
            - not_found
            - conflict
            - too_large
            - syntax_error
            - too_deep
            - unsupported_problem
            - rate_limited
            - overloaded
            - internal
          description: Stable; branch on this.
        detail:
          type: string
        field:
          description: The part of the request that is at fault.
          type: string
        position:
          $ref: "#/components/schemas/Position"
      required:
        - type
        - title
        - status
        - code
        - detail
      additionalProperties: false
      description: A refusal, as RFC 9457 describes.
      examples:
        - type: about:blank
          title: Unprocessable Entity
          status: 422
          code: syntax_error
          detail: Unmatched '[' at line 1, column 2
          position:
            offset: 1
            line: 1
            column: 2
    Judge0Error:
      type: object
      properties:
        error:
          type: string
      required:
        - error
      additionalProperties: false
      examples:
        - error: queue is full
    Judge0FieldErrors:
      type: object
      propertyNames:
        type: string
      additionalProperties:
        type: array
        items:
          type: string
      examples:
        - source_code:
            - can't be blank
    Judge0NotFound:
      type: object
      properties:
        status:
          type: number
          const: 404
        error:
          type: string
      required:
        - status
        - error
      additionalProperties: false
    Judge0Submission:
      type: object
      properties:
        stdout:
          type:
            - string
            - "null"
        time:
          description: Seconds of elapsed time.
          type:
            - string
            - "null"
        memory:
          description: Kilobytes of the program and its final tape.
          type:
            - integer
            - "null"
        stderr:
          type:
            - string
            - "null"
        token:
          type: string
        compile_output:
          type:
            - string
            - "null"
        message:
          type:
            - string
            - "null"
        status:
          type: object
          properties:
            id:
              type: integer
            description:
              type: string
          required:
            - id
            - description
          additionalProperties: false
        error:
          type: string
          description: "Under `wait=true`, beside the token alone: why the rest cannot be
            shown."
      additionalProperties: {}
      description: The default fields. `fields` picks others.
      examples:
        - stdout: hi
          time: "0.001"
          memory: 1
          stderr: null
          token: d85cd024-1548-4165-96c7-7bc88673f194
          compile_output: null
          message: null
          status:
            id: 3
            description: Accepted
    PistonError:
      type: object
      properties:
        message:
          type: string
      required:
        - message
      additionalProperties: false
      examples:
        - message: files is required as an array
    StoredProblem:
      type: object
      properties:
        id:
          type: string
        version:
          type: string
          description: A hash of the tests and of how they are judged.
        format:
          type: string
          enum:
            - kattis
            - dmoj
            - polygon
            - cms
            - uoj
            - hydro
            - syzoj
            - luogu
            - fps
            - plain
            - json
        tests:
          type: integer
        groups:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              maxScore:
                type: number
            required:
              - name
              - maxScore
            additionalProperties: false
        maxScore:
          type: number
        compare:
          anyOf:
            - type: string
              enum:
                - lines
                - tokens
                - exact
            - type: object
              properties:
                by:
                  type: string
                  enum:
                    - lines
                    - tokens
                    - exact
                    - line-tokens
                    - characters
                    - line-count
                    - line-matches
                ignoreCase:
                  description: Of A to Z only.
                  type: boolean
                absoluteTolerance:
                  description: How far a number may be from the expected one.
                  type: number
                  minimum: 0
                relativeTolerance:
                  description: The same, as a share of the expected number. Meeting one is enough.
                  type: number
                  minimum: 0
                ignoreOrder:
                  description: Of the tokens under `tokens`, and of the lines under `line-tokens`.
                  type: boolean
                ignoreEmptyLines:
                  description: Under `lines` and `line-tokens`.
                  type: boolean
                style:
                  description: That judge's idea of white space, a line and a number.
                  type: string
                  enum:
                    - dmoj
                    - testlib
                    - syzoj
                    - hydro
                weights:
                  description: "Under `line-matches`, what each expected line is worth. Default: 1
                    each."
                  maxItems: 1000
                  type: array
                  items:
                    type: number
                    minimum: 0
                    maximum: 1000000000
                ignoreLineCount:
                  description: Under `line-matches`, allows more or fewer lines.
                  type: boolean
              required:
                - by
              additionalProperties: false
        machine:
          type: object
          properties:
            cellBits:
              description: The width of a cell, which is unsigned.
              type: number
              enum:
                - 8
                - 16
                - 32
            tapeSize:
              type: integer
              minimum: 1
              maximum: 67108864
              description: Cells on the tape.
            startCell:
              type: integer
              minimum: 0
              maximum: 67108863
              description: Where the pointer starts; below `tapeSize`.
            eof:
              anyOf:
                - type: string
                  enum:
                    - zero
                    - unchanged
                    - minus-one
                    - stop
                    - error
                - type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
              description: What `,` stores once input has run out. `stop` ends the run with
                `ok`, and `error` with `input_error`.
            tapeEdge:
              type: string
              enum:
                - error
                - wrap
                - strict
              description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                a ring. `strict`: moving off it is a fault."
            cellOverflow:
              type: string
              enum:
                - wrap
                - error
              description: Whether passing the largest or smallest value wraps or is a fault.
            cellMin:
              description: The smallest value, or null for no bound. Not with `cellBits`.
              anyOf:
                - type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                - type: "null"
            cellMax:
              description: The largest value, or null for no bound. Not with `cellBits`.
              anyOf:
                - type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                - type: "null"
            newline:
              description: "What stands for the program's 10 in input and output. Default:
                `lf`."
              type: string
              enum:
                - lf
                - crlf
                - cr
            seed:
              description: "For the random numbers of `snusp-bloated`. Default: 0."
              type: integer
              minimum: 0
              maximum: 4294967295
          required:
            - tapeSize
            - startCell
            - eof
            - tapeEdge
            - cellOverflow
          additionalProperties: false
        limits:
          type: object
          properties:
            steps:
              type: integer
            timeMs:
              type: integer
            outputBytes:
              type: integer
            tapeCells:
              type: integer
          required:
            - steps
            - timeMs
            - outputBytes
            - tapeCells
          additionalProperties: false
        warnings:
          type: array
          items:
            type: object
            properties:
              code:
                type: string
              message:
                type: string
            required:
              - code
              - message
            additionalProperties: false
          description: What was ignored, and limits that may not do.
      required:
        - id
        - version
        - format
        - tests
        - groups
        - maxScore
        - compare
        - machine
        - limits
        - warnings
      additionalProperties: false
      examples:
        - id: sum
          version: 9f2c1e7a5b3d4c6e8f0a1b2c3d4e5f60718293a4b5c6d7e8f9a0b1c2d3e4f506
          format: plain
          tests: 10
          groups: []
          maxScore: 10
          compare: lines
          machine:
            cellBits: 8
            tapeSize: 30000
            startCell: 0
            eof: zero
            tapeEdge: error
            cellOverflow: wrap
          limits:
            steps: 9007199254740991
            timeMs: 5000
            outputBytes: 1048576
            tapeCells: 30000
          warnings: []
    Submission:
      type: object
      properties:
        id:
          type: string
        state:
          type: string
          enum:
            - queued
            - running
            - done
            - failed
            - cancelled
        createdAt:
          type: string
        finishedAt:
          type: string
        error:
          description: Why it failed.
          $ref: "#/components/schemas/Problem"
        callback:
          type: object
          properties:
            url:
              type: string
            state:
              type: string
              enum:
                - pending
                - delivered
                - failed
            attempts:
              type: array
              items:
                type: object
                properties:
                  at:
                    type: string
                  status:
                    type: integer
                  error:
                    type: string
                required:
                  - at
                additionalProperties: false
          required:
            - url
            - state
            - attempts
          additionalProperties: false
        result:
          description: Once it is done.
          anyOf:
            - $ref: "#/components/schemas/RunResult"
            - $ref: "#/components/schemas/JudgeResult"
      required:
        - id
        - state
        - createdAt
      additionalProperties: false
      examples:
        - id: 0b0e7c1e-52f4-4c53-9d0a-7f6a3c1d9e42
          state: running
          createdAt: 2026-01-31T12:00:00.000Z
  headers:
    X-Request-Id:
      description: Names the request in the log.
      schema:
        type: string
    X-RateLimit-Limit:
      description: Requests of this kind that a client may make in a minute, unless
        that is off.
      schema:
        type: integer
    X-RateLimit-Remaining:
      description: How many of those are left.
      schema:
        type: integer
    X-RateLimit-Reset:
      description: Seconds until the count begins again.
      schema:
        type: integer
    Retry-After:
      description: Seconds to wait.
      schema:
        type: integer
    WWW-Authenticate:
      description: "`Bearer`."
      schema:
        type: string
    Location:
      description: The path of the submission.
      schema:
        type: string
paths:
  /v1/run:
    post:
      operationId: run
      summary: Run a program
      tags: &a1
        - Running
      description: Whatever the program does, the answer is 200, with the output so
        far and the tape as it stood.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                program:
                  type: string
                  description: The source text. In Brainfuck, every character that is not a
                    command is a comment.
                language:
                  description: "Brainfuck, another spelling of it, or a related language. Default:
                    by the ending of an uploaded file, else `brainfuck`."
                  type: string
                  enum:
                    - brainfuck
                    - ook
                    - spoon
                    - fuckfuck
                    - doublefuck
                    - brainfork
                    - path
                    - snusp-core
                    - snusp-modular
                    - snusp-bloated
                    - thrat
                    - l00p
                    - l33t
                    - aura
                dialect:
                  description: "A named set of machine values. Default: `classic`."
                  type: string
                  enum:
                    - classic
                    - piston
                    - codewars
                    - tio
                    - code-golf
                    - dmoj
                    - atcoder
                    - spoj
                    - beef
                    - pibfi
                machine:
                  description: Overrides single values of the dialect's machine.
                  type: object
                  properties:
                    cellBits:
                      description: The width of a cell, which is unsigned.
                      type: number
                      enum:
                        - 8
                        - 16
                        - 32
                    tapeSize:
                      type: integer
                      minimum: 1
                      maximum: 67108864
                      description: Cells on the tape.
                    startCell:
                      type: integer
                      minimum: 0
                      maximum: 67108863
                      description: Where the pointer starts; below `tapeSize`.
                    eof:
                      anyOf:
                        - type: string
                          enum:
                            - zero
                            - unchanged
                            - minus-one
                            - stop
                            - error
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      description: What `,` stores once input has run out. `stop` ends the run with
                        `ok`, and `error` with `input_error`.
                    tapeEdge:
                      type: string
                      enum:
                        - error
                        - wrap
                        - strict
                      description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                        a ring. `strict`: moving off it is a fault."
                    cellOverflow:
                      type: string
                      enum:
                        - wrap
                        - error
                      description: Whether passing the largest or smallest value wraps or is a fault.
                    cellMin:
                      description: The smallest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    cellMax:
                      description: The largest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    newline:
                      description: "What stands for the program's 10 in input and output. Default:
                        `lf`."
                      type: string
                      enum:
                        - lf
                        - crlf
                        - cr
                    seed:
                      description: "For the random numbers of `snusp-bloated`. Default: 0."
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                  additionalProperties: false
                input:
                  description: Fed to the program as UTF-8.
                  type: string
                inputBase64:
                  description: Bytes to feed instead of `input`.
                  type: string
                  format: byte
                inputSeparator:
                  description: Makes the text after the first `!` of `program` the input.
                  type: string
                  enum:
                    - "!"
                limits:
                  description: A value above its maximum is refused. 0 never means unlimited.
                  type: object
                  properties:
                    steps:
                      description: "Source commands executed. Default: 9007199254740991."
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                    timeMs:
                      description: "Time for parsing, compiling and running, without waiting in a
                        queue. Default: 5000."
                      type: integer
                      minimum: 0
                      maximum: 60000
                    outputBytes:
                      description: "Bytes of output. Default: 1048576."
                      type: integer
                      minimum: 0
                      maximum: 16777216
                    tapeCells:
                      description: "Cells in the returned tape. Default: 30000."
                      type: integer
                      minimum: 0
                      maximum: 1048576
                  additionalProperties: false
                breakpoints:
                  description: Record the machine at each `#`.
                  type: boolean
                profile:
                  description: Count the steps of each command and loop.
                  type: boolean
              required:
                - program
              additionalProperties: false
            example:
              program: ",[.,]"
              input: hi
          multipart/form-data:
            schema: &a2
              type: object
              required:
                - program
              properties:
                program:
                  type: string
                  format: binary
                  description: In UTF-8, UTF-16 or a legacy code page.
                input:
                  type: string
                  format: binary
                  description: For a run. Fed byte for byte.
                options:
                  type: string
                  description: The other keys, as JSON.
                  examples:
                    - '{"dialect":"tio"}'
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunResult"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "422":
          description: "`syntax_error` or `too_deep`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/judge:
    post:
      operationId: judge
      summary: Judge a program on cases, or on a stored problem
      tags: *a1
      description: Each case gets a fresh machine and the whole of `limits`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                program:
                  type: string
                  description: The source text. In Brainfuck, every character that is not a
                    command is a comment.
                language:
                  description: "Brainfuck, another spelling of it, or a related language. Default:
                    by the ending of an uploaded file, else `brainfuck`."
                  type: string
                  enum:
                    - brainfuck
                    - ook
                    - spoon
                    - fuckfuck
                    - doublefuck
                    - brainfork
                    - path
                    - snusp-core
                    - snusp-modular
                    - snusp-bloated
                    - thrat
                    - l00p
                    - l33t
                    - aura
                dialect:
                  description: "A named set of machine values. Default: `classic`."
                  type: string
                  enum:
                    - classic
                    - piston
                    - codewars
                    - tio
                    - code-golf
                    - dmoj
                    - atcoder
                    - spoj
                    - beef
                    - pibfi
                machine:
                  description: Overrides single values of the dialect's machine.
                  type: object
                  properties:
                    cellBits:
                      description: The width of a cell, which is unsigned.
                      type: number
                      enum:
                        - 8
                        - 16
                        - 32
                    tapeSize:
                      type: integer
                      minimum: 1
                      maximum: 67108864
                      description: Cells on the tape.
                    startCell:
                      type: integer
                      minimum: 0
                      maximum: 67108863
                      description: Where the pointer starts; below `tapeSize`.
                    eof:
                      anyOf:
                        - type: string
                          enum:
                            - zero
                            - unchanged
                            - minus-one
                            - stop
                            - error
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      description: What `,` stores once input has run out. `stop` ends the run with
                        `ok`, and `error` with `input_error`.
                    tapeEdge:
                      type: string
                      enum:
                        - error
                        - wrap
                        - strict
                      description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                        a ring. `strict`: moving off it is a fault."
                    cellOverflow:
                      type: string
                      enum:
                        - wrap
                        - error
                      description: Whether passing the largest or smallest value wraps or is a fault.
                    cellMin:
                      description: The smallest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    cellMax:
                      description: The largest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    newline:
                      description: "What stands for the program's 10 in input and output. Default:
                        `lf`."
                      type: string
                      enum:
                        - lf
                        - crlf
                        - cr
                    seed:
                      description: "For the random numbers of `snusp-bloated`. Default: 0."
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                  additionalProperties: false
                cases:
                  minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        description: "Default: the case's number, from 1."
                        type: string
                        maxLength: 200
                      input:
                        description: Fed to the program as UTF-8.
                        type: string
                      inputBase64:
                        description: Bytes to feed instead of `input`.
                        type: string
                        format: byte
                      expectedOutput:
                        description: Compared as UTF-8.
                        type: string
                      expectedOutputBase64:
                        description: Bytes to expect instead of `expectedOutput`.
                        type: string
                        format: byte
                      points:
                        description: "What the case is worth. Default: 1, or 0 for a sample."
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      group:
                        description: The name of one of `groups`.
                        type: string
                        minLength: 1
                        maxLength: 200
                      sample:
                        description: 'Whether `feedback: "samples"` shows its output and difference.'
                        type: boolean
                    additionalProperties: false
                compare:
                  description: "Default: the problem's, or else `lines`."
                  anyOf:
                    - type: string
                      enum:
                        - lines
                        - tokens
                        - exact
                    - type: object
                      properties:
                        by:
                          type: string
                          enum:
                            - lines
                            - tokens
                            - exact
                            - line-tokens
                            - characters
                            - line-count
                            - line-matches
                        ignoreCase:
                          description: Of A to Z only.
                          type: boolean
                        absoluteTolerance:
                          description: How far a number may be from the expected one.
                          type: number
                          minimum: 0
                        relativeTolerance:
                          description: The same, as a share of the expected number. Meeting one is enough.
                          type: number
                          minimum: 0
                        ignoreOrder:
                          description: Of the tokens under `tokens`, and of the lines under `line-tokens`.
                          type: boolean
                        ignoreEmptyLines:
                          description: Under `lines` and `line-tokens`.
                          type: boolean
                        style:
                          description: That judge's idea of white space, a line and a number.
                          type: string
                          enum:
                            - dmoj
                            - testlib
                            - syzoj
                            - hydro
                        weights:
                          description: "Under `line-matches`, what each expected line is worth. Default: 1
                            each."
                          maxItems: 1000
                          type: array
                          items:
                            type: number
                            minimum: 0
                            maximum: 1000000000
                        ignoreLineCount:
                          description: Under `line-matches`, allows more or fewer lines.
                          type: boolean
                      required:
                        - by
                      additionalProperties: false
                stopOnFailure:
                  description: Skip the cases after the first that is not accepted.
                  type: boolean
                limits:
                  description: A value above its maximum is refused. 0 never means unlimited.
                  type: object
                  properties:
                    steps:
                      description: "Source commands executed. Default: 9007199254740991."
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                    timeMs:
                      description: "Time for parsing, compiling and running, without waiting in a
                        queue. Default: 5000."
                      type: integer
                      minimum: 0
                      maximum: 60000
                    outputBytes:
                      description: "Bytes of output. Default: 1048576."
                      type: integer
                      minimum: 0
                      maximum: 16777216
                    tapeCells:
                      description: "Cells in the returned tape. Default: 30000."
                      type: integer
                      minimum: 0
                      maximum: 1048576
                  additionalProperties: false
                groups:
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 200
                      points:
                        description: "The group's full score. Default: the sum of its cases' points."
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      scoring:
                        description: "`sum` pays each accepted case its share. Default:
                          `all-or-nothing`."
                        type: string
                        enum:
                          - all-or-nothing
                          - sum
                      dependsOn:
                        description: Groups that must pass wholly, or this one is skipped. Their cases
                          must come first.
                        maxItems: 1000
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                      stopOnFailure:
                        description: Skip the rest of the group after a case that fails.
                        type: boolean
                    required:
                      - name
                    additionalProperties: false
                problem:
                  description: A stored problem, in place of `cases`. Other keys override the
                    problem's.
                  type: string
                  pattern: ^[\w.-]{1,64}$
                feedback:
                  description: "Which cases show their output and difference. Default: `full`."
                  type: string
                  enum:
                    - full
                    - samples
                    - none
              required:
                - program
              additionalProperties: false
            example:
              program: ",[.,]"
              cases:
                - name: short
                  input: hi
                  expectedOutput: hi
                - name: empty
                  expectedOutput: ""
              limits:
                steps: 1000000
          multipart/form-data:
            schema: *a2
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JudgeResult"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/translate:
    post:
      operationId: translate
      summary: Translate a program to C, Python, another spelling or an executable
      tags: *a1
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                program:
                  type: string
                  description: The source text. In Brainfuck, every character that is not a
                    command is a comment.
                language:
                  description: "Brainfuck, another spelling of it, or a related language. Default:
                    by the ending of an uploaded file, else `brainfuck`."
                  type: string
                  enum:
                    - brainfuck
                    - ook
                    - spoon
                    - fuckfuck
                    - doublefuck
                    - brainfork
                    - path
                    - snusp-core
                    - snusp-modular
                    - snusp-bloated
                    - thrat
                    - l00p
                    - l33t
                    - aura
                dialect:
                  description: "A named set of machine values. Default: `classic`."
                  type: string
                  enum:
                    - classic
                    - piston
                    - codewars
                    - tio
                    - code-golf
                    - dmoj
                    - atcoder
                    - spoj
                    - beef
                    - pibfi
                machine:
                  description: Overrides single values of the dialect's machine.
                  type: object
                  properties:
                    cellBits:
                      description: The width of a cell, which is unsigned.
                      type: number
                      enum:
                        - 8
                        - 16
                        - 32
                    tapeSize:
                      type: integer
                      minimum: 1
                      maximum: 67108864
                      description: Cells on the tape.
                    startCell:
                      type: integer
                      minimum: 0
                      maximum: 67108863
                      description: Where the pointer starts; below `tapeSize`.
                    eof:
                      anyOf:
                        - type: string
                          enum:
                            - zero
                            - unchanged
                            - minus-one
                            - stop
                            - error
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      description: What `,` stores once input has run out. `stop` ends the run with
                        `ok`, and `error` with `input_error`.
                    tapeEdge:
                      type: string
                      enum:
                        - error
                        - wrap
                        - strict
                      description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                        a ring. `strict`: moving off it is a fault."
                    cellOverflow:
                      type: string
                      enum:
                        - wrap
                        - error
                      description: Whether passing the largest or smallest value wraps or is a fault.
                    cellMin:
                      description: The smallest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    cellMax:
                      description: The largest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    newline:
                      description: "What stands for the program's 10 in input and output. Default:
                        `lf`."
                      type: string
                      enum:
                        - lf
                        - crlf
                        - cr
                    seed:
                      description: "For the random numbers of `snusp-bloated`. Default: 0."
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                  additionalProperties: false
                to:
                  type: string
                  enum:
                    - c
                    - python
                    - brainfuck
                    - ook
                    - spoon
                    - fuckfuck
                    - elf
              required:
                - program
                - to
              additionalProperties: false
            example:
              program: ",[.,]"
              to: c
          multipart/form-data:
            schema: *a2
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  source:
                    description: For every target but `elf`.
                    type: string
                  executableBase64:
                    description: "For `elf`: a static executable for Linux on x86-64."
                    type: string
                additionalProperties: false
              example:
                source: |
                  Ook. Ook.
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "422":
          description: "`syntax_error` or `too_deep`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/submissions:
    post:
      operationId: submit
      summary: Store a run or a judging, to be done later
      tags: &a3
        - Submissions
      description: Once 202 is sent, the submission reaches a final state, whichever
        process dies.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                run:
                  type: object
                  properties:
                    program:
                      type: string
                      description: The source text. In Brainfuck, every character that is not a
                        command is a comment.
                    language:
                      description: "Brainfuck, another spelling of it, or a related language. Default:
                        by the ending of an uploaded file, else `brainfuck`."
                      type: string
                      enum:
                        - brainfuck
                        - ook
                        - spoon
                        - fuckfuck
                        - doublefuck
                        - brainfork
                        - path
                        - snusp-core
                        - snusp-modular
                        - snusp-bloated
                        - thrat
                        - l00p
                        - l33t
                        - aura
                    dialect:
                      description: "A named set of machine values. Default: `classic`."
                      type: string
                      enum:
                        - classic
                        - piston
                        - codewars
                        - tio
                        - code-golf
                        - dmoj
                        - atcoder
                        - spoj
                        - beef
                        - pibfi
                    machine:
                      description: Overrides single values of the dialect's machine.
                      type: object
                      properties:
                        cellBits:
                          description: The width of a cell, which is unsigned.
                          type: number
                          enum:
                            - 8
                            - 16
                            - 32
                        tapeSize:
                          type: integer
                          minimum: 1
                          maximum: 67108864
                          description: Cells on the tape.
                        startCell:
                          type: integer
                          minimum: 0
                          maximum: 67108863
                          description: Where the pointer starts; below `tapeSize`.
                        eof:
                          anyOf:
                            - type: string
                              enum:
                                - zero
                                - unchanged
                                - minus-one
                                - stop
                                - error
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                          description: What `,` stores once input has run out. `stop` ends the run with
                            `ok`, and `error` with `input_error`.
                        tapeEdge:
                          type: string
                          enum:
                            - error
                            - wrap
                            - strict
                          description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                            a ring. `strict`: moving off it is a fault."
                        cellOverflow:
                          type: string
                          enum:
                            - wrap
                            - error
                          description: Whether passing the largest or smallest value wraps or is a fault.
                        cellMin:
                          description: The smallest value, or null for no bound. Not with `cellBits`.
                          anyOf:
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            - type: "null"
                        cellMax:
                          description: The largest value, or null for no bound. Not with `cellBits`.
                          anyOf:
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            - type: "null"
                        newline:
                          description: "What stands for the program's 10 in input and output. Default:
                            `lf`."
                          type: string
                          enum:
                            - lf
                            - crlf
                            - cr
                        seed:
                          description: "For the random numbers of `snusp-bloated`. Default: 0."
                          type: integer
                          minimum: 0
                          maximum: 4294967295
                      additionalProperties: false
                    input:
                      description: Fed to the program as UTF-8.
                      type: string
                    inputBase64:
                      description: Bytes to feed instead of `input`.
                      type: string
                      format: byte
                    inputSeparator:
                      description: Makes the text after the first `!` of `program` the input.
                      type: string
                      enum:
                        - "!"
                    limits:
                      description: A value above its maximum is refused. 0 never means unlimited.
                      type: object
                      properties:
                        steps:
                          description: "Source commands executed. Default: 9007199254740991."
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        timeMs:
                          description: "Time for parsing, compiling and running, without waiting in a
                            queue. Default: 5000."
                          type: integer
                          minimum: 0
                          maximum: 60000
                        outputBytes:
                          description: "Bytes of output. Default: 1048576."
                          type: integer
                          minimum: 0
                          maximum: 16777216
                        tapeCells:
                          description: "Cells in the returned tape. Default: 30000."
                          type: integer
                          minimum: 0
                          maximum: 1048576
                      additionalProperties: false
                    breakpoints:
                      description: Record the machine at each `#`.
                      type: boolean
                    profile:
                      description: Count the steps of each command and loop.
                      type: boolean
                  required:
                    - program
                  additionalProperties: false
                  examples:
                    - program: ",[.,]"
                      input: hi
                judge:
                  type: object
                  properties:
                    program:
                      type: string
                      description: The source text. In Brainfuck, every character that is not a
                        command is a comment.
                    language:
                      description: "Brainfuck, another spelling of it, or a related language. Default:
                        by the ending of an uploaded file, else `brainfuck`."
                      type: string
                      enum:
                        - brainfuck
                        - ook
                        - spoon
                        - fuckfuck
                        - doublefuck
                        - brainfork
                        - path
                        - snusp-core
                        - snusp-modular
                        - snusp-bloated
                        - thrat
                        - l00p
                        - l33t
                        - aura
                    dialect:
                      description: "A named set of machine values. Default: `classic`."
                      type: string
                      enum:
                        - classic
                        - piston
                        - codewars
                        - tio
                        - code-golf
                        - dmoj
                        - atcoder
                        - spoj
                        - beef
                        - pibfi
                    machine:
                      description: Overrides single values of the dialect's machine.
                      type: object
                      properties:
                        cellBits:
                          description: The width of a cell, which is unsigned.
                          type: number
                          enum:
                            - 8
                            - 16
                            - 32
                        tapeSize:
                          type: integer
                          minimum: 1
                          maximum: 67108864
                          description: Cells on the tape.
                        startCell:
                          type: integer
                          minimum: 0
                          maximum: 67108863
                          description: Where the pointer starts; below `tapeSize`.
                        eof:
                          anyOf:
                            - type: string
                              enum:
                                - zero
                                - unchanged
                                - minus-one
                                - stop
                                - error
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                          description: What `,` stores once input has run out. `stop` ends the run with
                            `ok`, and `error` with `input_error`.
                        tapeEdge:
                          type: string
                          enum:
                            - error
                            - wrap
                            - strict
                          description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                            a ring. `strict`: moving off it is a fault."
                        cellOverflow:
                          type: string
                          enum:
                            - wrap
                            - error
                          description: Whether passing the largest or smallest value wraps or is a fault.
                        cellMin:
                          description: The smallest value, or null for no bound. Not with `cellBits`.
                          anyOf:
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            - type: "null"
                        cellMax:
                          description: The largest value, or null for no bound. Not with `cellBits`.
                          anyOf:
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            - type: "null"
                        newline:
                          description: "What stands for the program's 10 in input and output. Default:
                            `lf`."
                          type: string
                          enum:
                            - lf
                            - crlf
                            - cr
                        seed:
                          description: "For the random numbers of `snusp-bloated`. Default: 0."
                          type: integer
                          minimum: 0
                          maximum: 4294967295
                      additionalProperties: false
                    cases:
                      minItems: 1
                      maxItems: 1000
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            description: "Default: the case's number, from 1."
                            type: string
                            maxLength: 200
                          input:
                            description: Fed to the program as UTF-8.
                            type: string
                          inputBase64:
                            description: Bytes to feed instead of `input`.
                            type: string
                            format: byte
                          expectedOutput:
                            description: Compared as UTF-8.
                            type: string
                          expectedOutputBase64:
                            description: Bytes to expect instead of `expectedOutput`.
                            type: string
                            format: byte
                          points:
                            description: "What the case is worth. Default: 1, or 0 for a sample."
                            type: number
                            minimum: 0
                            maximum: 1000000000
                          group:
                            description: The name of one of `groups`.
                            type: string
                            minLength: 1
                            maxLength: 200
                          sample:
                            description: 'Whether `feedback: "samples"` shows its output and difference.'
                            type: boolean
                        additionalProperties: false
                    compare:
                      description: "Default: the problem's, or else `lines`."
                      anyOf:
                        - type: string
                          enum:
                            - lines
                            - tokens
                            - exact
                        - type: object
                          properties:
                            by:
                              type: string
                              enum:
                                - lines
                                - tokens
                                - exact
                                - line-tokens
                                - characters
                                - line-count
                                - line-matches
                            ignoreCase:
                              description: Of A to Z only.
                              type: boolean
                            absoluteTolerance:
                              description: How far a number may be from the expected one.
                              type: number
                              minimum: 0
                            relativeTolerance:
                              description: The same, as a share of the expected number. Meeting one is enough.
                              type: number
                              minimum: 0
                            ignoreOrder:
                              description: Of the tokens under `tokens`, and of the lines under `line-tokens`.
                              type: boolean
                            ignoreEmptyLines:
                              description: Under `lines` and `line-tokens`.
                              type: boolean
                            style:
                              description: That judge's idea of white space, a line and a number.
                              type: string
                              enum:
                                - dmoj
                                - testlib
                                - syzoj
                                - hydro
                            weights:
                              description: "Under `line-matches`, what each expected line is worth. Default: 1
                                each."
                              maxItems: 1000
                              type: array
                              items:
                                type: number
                                minimum: 0
                                maximum: 1000000000
                            ignoreLineCount:
                              description: Under `line-matches`, allows more or fewer lines.
                              type: boolean
                          required:
                            - by
                          additionalProperties: false
                    stopOnFailure:
                      description: Skip the cases after the first that is not accepted.
                      type: boolean
                    limits:
                      description: A value above its maximum is refused. 0 never means unlimited.
                      type: object
                      properties:
                        steps:
                          description: "Source commands executed. Default: 9007199254740991."
                          type: integer
                          minimum: 0
                          maximum: 9007199254740991
                        timeMs:
                          description: "Time for parsing, compiling and running, without waiting in a
                            queue. Default: 5000."
                          type: integer
                          minimum: 0
                          maximum: 60000
                        outputBytes:
                          description: "Bytes of output. Default: 1048576."
                          type: integer
                          minimum: 0
                          maximum: 16777216
                        tapeCells:
                          description: "Cells in the returned tape. Default: 30000."
                          type: integer
                          minimum: 0
                          maximum: 1048576
                      additionalProperties: false
                    groups:
                      maxItems: 1000
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            type: string
                            minLength: 1
                            maxLength: 200
                          points:
                            description: "The group's full score. Default: the sum of its cases' points."
                            type: number
                            minimum: 0
                            maximum: 1000000000
                          scoring:
                            description: "`sum` pays each accepted case its share. Default:
                              `all-or-nothing`."
                            type: string
                            enum:
                              - all-or-nothing
                              - sum
                          dependsOn:
                            description: Groups that must pass wholly, or this one is skipped. Their cases
                              must come first.
                            maxItems: 1000
                            type: array
                            items:
                              type: string
                              minLength: 1
                              maxLength: 200
                          stopOnFailure:
                            description: Skip the rest of the group after a case that fails.
                            type: boolean
                        required:
                          - name
                        additionalProperties: false
                    problem:
                      description: A stored problem, in place of `cases`. Other keys override the
                        problem's.
                      type: string
                      pattern: ^[\w.-]{1,64}$
                    feedback:
                      description: "Which cases show their output and difference. Default: `full`."
                      type: string
                      enum:
                        - full
                        - samples
                        - none
                  required:
                    - program
                  additionalProperties: false
                  examples:
                    - program: ",[.,]"
                      cases:
                        - name: short
                          input: hi
                          expectedOutput: hi
                        - name: empty
                          expectedOutput: ""
                      limits:
                        steps: 1000000
                callbackUrl:
                  description: Gets a signed POST when the submission ends.
                  type: string
              additionalProperties: false
            example:
              run:
                program: ",[.,]"
                input: hi
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 255
          in: header
          name: idempotency-key
          required: false
          description: Sent again, it gives the same submission.
      responses:
        "202":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                required:
                  - id
                  - state
                additionalProperties: false
              example:
                id: 0b0e7c1e-52f4-4c53-9d0a-7f6a3c1d9e42
                state: queued
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Location:
              $ref: "#/components/headers/Location"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "409":
          description: "`conflict`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/submissions/{id}:
    get:
      operationId: getSubmission
      summary: Get a submission
      tags: *a3
      parameters:
        - schema:
            type: integer
            minimum: 0
            maximum: 60000
          in: query
          name: waitMs
          required: false
          description: Hold the answer this long, or until it ends.
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Submission"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
    delete:
      operationId: deleteSubmission
      summary: Cancel a submission, or remove one that has ended
      tags: *a3
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Cancelled
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                required:
                  - id
                  - state
                additionalProperties: false
                description: Cancelled
              example:
                id: 0b0e7c1e-52f4-4c53-9d0a-7f6a3c1d9e42
                state: queued
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "204":
          description: Removed
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/problems/{id}:
    put:
      operationId: putProblem
      summary: Store a problem, or replace it
      tags: &a5
        - Problems
      description: If this fails, the problem stays as it was. Submissions keep the
        version that they were accepted for.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                dialect:
                  description: "A named set of machine values. Default: `classic`."
                  type: string
                  enum:
                    - classic
                    - piston
                    - codewars
                    - tio
                    - code-golf
                    - dmoj
                    - atcoder
                    - spoj
                    - beef
                    - pibfi
                machine:
                  description: Overrides single values of the dialect's machine.
                  type: object
                  properties:
                    cellBits:
                      description: The width of a cell, which is unsigned.
                      type: number
                      enum:
                        - 8
                        - 16
                        - 32
                    tapeSize:
                      type: integer
                      minimum: 1
                      maximum: 67108864
                      description: Cells on the tape.
                    startCell:
                      type: integer
                      minimum: 0
                      maximum: 67108863
                      description: Where the pointer starts; below `tapeSize`.
                    eof:
                      anyOf:
                        - type: string
                          enum:
                            - zero
                            - unchanged
                            - minus-one
                            - stop
                            - error
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                      description: What `,` stores once input has run out. `stop` ends the run with
                        `ok`, and `error` with `input_error`.
                    tapeEdge:
                      type: string
                      enum:
                        - error
                        - wrap
                        - strict
                      description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                        a ring. `strict`: moving off it is a fault."
                    cellOverflow:
                      type: string
                      enum:
                        - wrap
                        - error
                      description: Whether passing the largest or smallest value wraps or is a fault.
                    cellMin:
                      description: The smallest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    cellMax:
                      description: The largest value, or null for no bound. Not with `cellBits`.
                      anyOf:
                        - type: integer
                          minimum: -9007199254740991
                          maximum: 9007199254740991
                        - type: "null"
                    newline:
                      description: "What stands for the program's 10 in input and output. Default:
                        `lf`."
                      type: string
                      enum:
                        - lf
                        - crlf
                        - cr
                    seed:
                      description: "For the random numbers of `snusp-bloated`. Default: 0."
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                  additionalProperties: false
                cases:
                  minItems: 1
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        description: "Default: the case's number, from 1."
                        type: string
                        maxLength: 200
                      input:
                        description: Fed to the program as UTF-8.
                        type: string
                      inputBase64:
                        description: Bytes to feed instead of `input`.
                        type: string
                        format: byte
                      expectedOutput:
                        description: Compared as UTF-8.
                        type: string
                      expectedOutputBase64:
                        description: Bytes to expect instead of `expectedOutput`.
                        type: string
                        format: byte
                      points:
                        description: "What the case is worth. Default: 1, or 0 for a sample."
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      group:
                        description: The name of one of `groups`.
                        type: string
                        minLength: 1
                        maxLength: 200
                      sample:
                        description: 'Whether `feedback: "samples"` shows its output and difference.'
                        type: boolean
                    additionalProperties: false
                compare:
                  description: "Default: the problem's, or else `lines`."
                  anyOf:
                    - type: string
                      enum:
                        - lines
                        - tokens
                        - exact
                    - type: object
                      properties:
                        by:
                          type: string
                          enum:
                            - lines
                            - tokens
                            - exact
                            - line-tokens
                            - characters
                            - line-count
                            - line-matches
                        ignoreCase:
                          description: Of A to Z only.
                          type: boolean
                        absoluteTolerance:
                          description: How far a number may be from the expected one.
                          type: number
                          minimum: 0
                        relativeTolerance:
                          description: The same, as a share of the expected number. Meeting one is enough.
                          type: number
                          minimum: 0
                        ignoreOrder:
                          description: Of the tokens under `tokens`, and of the lines under `line-tokens`.
                          type: boolean
                        ignoreEmptyLines:
                          description: Under `lines` and `line-tokens`.
                          type: boolean
                        style:
                          description: That judge's idea of white space, a line and a number.
                          type: string
                          enum:
                            - dmoj
                            - testlib
                            - syzoj
                            - hydro
                        weights:
                          description: "Under `line-matches`, what each expected line is worth. Default: 1
                            each."
                          maxItems: 1000
                          type: array
                          items:
                            type: number
                            minimum: 0
                            maximum: 1000000000
                        ignoreLineCount:
                          description: Under `line-matches`, allows more or fewer lines.
                          type: boolean
                      required:
                        - by
                      additionalProperties: false
                stopOnFailure:
                  description: Skip the cases after the first that is not accepted.
                  type: boolean
                limits:
                  description: A value above its maximum is refused. 0 never means unlimited.
                  type: object
                  properties:
                    steps:
                      description: "Source commands executed. Default: 9007199254740991."
                      type: integer
                      minimum: 0
                      maximum: 9007199254740991
                    timeMs:
                      description: "Time for parsing, compiling and running, without waiting in a
                        queue. Default: 5000."
                      type: integer
                      minimum: 0
                      maximum: 60000
                    outputBytes:
                      description: "Bytes of output. Default: 1048576."
                      type: integer
                      minimum: 0
                      maximum: 16777216
                    tapeCells:
                      description: "Cells in the returned tape. Default: 30000."
                      type: integer
                      minimum: 0
                      maximum: 1048576
                  additionalProperties: false
                groups:
                  maxItems: 1000
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                        minLength: 1
                        maxLength: 200
                      points:
                        description: "The group's full score. Default: the sum of its cases' points."
                        type: number
                        minimum: 0
                        maximum: 1000000000
                      scoring:
                        description: "`sum` pays each accepted case its share. Default:
                          `all-or-nothing`."
                        type: string
                        enum:
                          - all-or-nothing
                          - sum
                      dependsOn:
                        description: Groups that must pass wholly, or this one is skipped. Their cases
                          must come first.
                        maxItems: 1000
                        type: array
                        items:
                          type: string
                          minLength: 1
                          maxLength: 200
                      stopOnFailure:
                        description: Skip the rest of the group after a case that fails.
                        type: boolean
                    required:
                      - name
                    additionalProperties: false
                binary:
                  description: Take a package's tests byte for byte, without mending their line
                    ends.
                  type: boolean
                pick:
                  description: "Which problem to take from a package of several: its folder, title
                    or number."
                  type: string
                  maxLength: 200
                reference:
                  description: A solution that must be accepted. It sets `limits.steps`.
                  type: string
                language:
                  description: Of the reference.
                  type: string
                  enum:
                    - brainfuck
                    - ook
                    - spoon
                    - fuckfuck
                    - doublefuck
                    - brainfork
                    - path
                    - snusp-core
                    - snusp-modular
                    - snusp-bloated
                    - thrat
                    - l00p
                    - l33t
                    - aura
                stepFactor:
                  description: "The step limit, in times the reference's most steps. Default: 5."
                  type: number
                  minimum: 1
              additionalProperties: false
            example:
              cases:
                - name: short
                  input: hi
                  expectedOutput: hi
                - name: empty
                  expectedOutput: ""
              reference: ",[.,]"
          application/zip:
            schema: &a4
              type: string
              format: binary
              description: A Kattis, DMOJ, Polygon, CMS, UOJ, Hydro, SYZOJ, Luogu or FPS
                package, or plain tests.
          multipart/form-data:
            schema:
              type: object
              properties:
                package: *a4
                reference:
                  type: string
                  format: binary
                  description: A solution that must be accepted.
                options:
                  type: string
                  description: The keys of the JSON body.
                  examples:
                    - '{"dialect":"dmoj"}'
      parameters:
        - schema:
            type: string
            pattern: ^[\w.-]{1,64}$
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredProblem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "201":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredProblem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "422":
          description: "`unsupported_problem`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
    get:
      operationId: getProblem
      summary: Get the summary of a problem
      tags: *a5
      parameters:
        - schema:
            type: string
            pattern: ^[\w.-]{1,64}$
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StoredProblem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
    delete:
      operationId: deleteProblem
      summary: Delete a problem
      tags: *a5
      parameters:
        - schema:
            type: string
            pattern: ^[\w.-]{1,64}$
          in: path
          name: id
          required: true
      responses:
        "204":
          description: Deleted
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "413":
          description: "`too_large`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/problems:
    get:
      operationId: listProblems
      summary: List your problems, by id
      tags: *a5
      parameters:
        - schema:
            type: string
            pattern: ^[\w.-]{1,64}$
          in: query
          name: after
          required: false
          description: The `next` of the page before.
        - schema:
            type: integer
            minimum: 1
            maximum: 100
          in: query
          name: limit
          required: false
          description: "Default: 100."
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  problems:
                    type: array
                    items:
                      $ref: "#/components/schemas/StoredProblem"
                  next:
                    description: Present if there are more.
                    type: string
                required:
                  - problems
                additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /healthz:
    get:
      operationId: health
      summary: Whether the process is alive
      tags: &a6
        - Operating
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
              example:
                status: ok
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
  /readyz:
    get:
      operationId: readiness
      summary: Whether it takes runs
      tags: *a6
      security: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
              example:
                status: ok
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /metrics:
    get:
      operationId: metrics
      summary: Metrics
      tags: *a6
      responses:
        "200":
          description: Prometheus's text format
          content:
            text/plain:
              schema:
                type: string
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /v1/info:
    get:
      operationId: info
      summary: Version, limits and dialects
      tags: *a6
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  version:
                    type: string
                  memoryBytes:
                    type: integer
                    description: "What the service may take: `MAX_MEMORY_BYTES`."
                  limits:
                    type: object
                    properties:
                      defaults:
                        type: object
                        properties:
                          steps:
                            type: integer
                          timeMs:
                            type: integer
                          outputBytes:
                            type: integer
                          tapeCells:
                            type: integer
                        required:
                          - steps
                          - timeMs
                          - outputBytes
                          - tapeCells
                        additionalProperties: false
                      maximums:
                        type: object
                        properties:
                          steps:
                            type: integer
                          timeMs:
                            type: integer
                          outputBytes:
                            type: integer
                          tapeCells:
                            type: integer
                        required:
                          - steps
                          - timeMs
                          - outputBytes
                          - tapeCells
                        additionalProperties: false
                      programBytes:
                        type: integer
                      inputBytes:
                        type: integer
                      bodyBytes:
                        type: integer
                      nesting:
                        type: integer
                      judgeCases:
                        type: integer
                      judgeTimeMs:
                        type: integer
                      judgeOutputBytes:
                        type: integer
                      packageBytes:
                        type: integer
                      problemBytes:
                        type: integer
                      problemTests:
                        type: integer
                      testBytes:
                        type: integer
                    required:
                      - defaults
                      - maximums
                      - programBytes
                      - inputBytes
                      - bodyBytes
                      - nesting
                      - judgeCases
                      - judgeTimeMs
                      - judgeOutputBytes
                      - packageBytes
                      - problemBytes
                      - problemTests
                      - testBytes
                    additionalProperties: false
                  dialects:
                    type: object
                    propertyNames:
                      type: string
                      enum:
                        - classic
                        - piston
                        - codewars
                        - tio
                        - code-golf
                        - dmoj
                        - atcoder
                        - spoj
                        - beef
                        - pibfi
                    additionalProperties:
                      type: object
                      properties:
                        cellBits:
                          description: The width of a cell, which is unsigned.
                          type: number
                          enum:
                            - 8
                            - 16
                            - 32
                        tapeSize:
                          type: integer
                          minimum: 1
                          maximum: 67108864
                          description: Cells on the tape.
                        startCell:
                          type: integer
                          minimum: 0
                          maximum: 67108863
                          description: Where the pointer starts; below `tapeSize`.
                        eof:
                          anyOf:
                            - type: string
                              enum:
                                - zero
                                - unchanged
                                - minus-one
                                - stop
                                - error
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                          description: What `,` stores once input has run out. `stop` ends the run with
                            `ok`, and `error` with `input_error`.
                        tapeEdge:
                          type: string
                          enum:
                            - error
                            - wrap
                            - strict
                          description: "`error`: using a cell off the tape is a fault. `wrap`: the tape is
                            a ring. `strict`: moving off it is a fault."
                        cellOverflow:
                          type: string
                          enum:
                            - wrap
                            - error
                          description: Whether passing the largest or smallest value wraps or is a fault.
                        cellMin:
                          description: The smallest value, or null for no bound. Not with `cellBits`.
                          anyOf:
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            - type: "null"
                        cellMax:
                          description: The largest value, or null for no bound. Not with `cellBits`.
                          anyOf:
                            - type: integer
                              minimum: -9007199254740991
                              maximum: 9007199254740991
                            - type: "null"
                        newline:
                          description: "What stands for the program's 10 in input and output. Default:
                            `lf`."
                          type: string
                          enum:
                            - lf
                            - crlf
                            - cr
                        seed:
                          description: "For the random numbers of `snusp-bloated`. Default: 0."
                          type: integer
                          minimum: 0
                          maximum: 4294967295
                      required:
                        - tapeSize
                        - startCell
                        - eof
                        - tapeEdge
                        - cellOverflow
                      additionalProperties: false
                    required:
                      - classic
                      - piston
                      - codewars
                      - tio
                      - code-golf
                      - dmoj
                      - atcoder
                      - spoj
                      - beef
                      - pibfi
                  languages:
                    type: array
                    items:
                      type: string
                      enum:
                        - brainfuck
                        - ook
                        - spoon
                        - fuckfuck
                        - doublefuck
                        - brainfork
                        - path
                        - snusp-core
                        - snusp-modular
                        - snusp-bloated
                        - thrat
                        - l00p
                        - l33t
                        - aura
                required:
                  - version
                  - memoryBytes
                  - limits
                  - dialects
                  - languages
                additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /submissions:
    post:
      operationId: judge0Create
      summary: Create a submission
      tags: &a8
        - Judge0
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source_code:
                  type: string
                language_id:
                  type: integer
                  description: 1000 is `classic`; see `/languages`.
                stdin:
                  type:
                    - string
                    - "null"
                expected_output:
                  type:
                    - string
                    - "null"
                cpu_time_limit:
                  description: Seconds.
                  type: number
                wall_time_limit:
                  description: Seconds. The lower of the two limits holds.
                  type: number
                max_file_size:
                  description: The output limit, in KB.
                  type: integer
                redirect_stderr_to_stdout:
                  type: boolean
                callback_url:
                  type:
                    - string
                    - "null"
              required:
                - source_code
                - language_id
              additionalProperties: {}
            example:
              source_code: ",[.,]"
              language_id: 1000
              stdin: hi
              expected_output: hi
          application/x-www-form-urlencoded:
            schema: &a7
              type: object
              description: The same keys.
          multipart/form-data:
            schema: *a7
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: base64_encoded
          required: false
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Comma-separated. `*` gives all of Judge0; `steps` and `tape` only
            come by name.
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: wait
          required: false
      security:
        - &a9 {}
        - &a10
          key: []
        - &a11
          token: []
        - tokenInQuery: []
      responses:
        "201":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Submission"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0FieldErrors"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
    get:
      operationId: judge0List
      summary: List submissions, newest first
      tags: *a8
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: base64_encoded
          required: false
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Comma-separated. `*` gives all of Judge0; `steps` and `tape` only
            come by name.
        - schema:
            type: integer
          in: query
          name: page
          required: false
        - schema:
            type: integer
          in: query
          name: per_page
          required: false
        - schema:
            type: string
          in: header
          name: X-Auth-User
          required: false
          description: One of `JUDGE0_ADMIN_KEYS`. It may be a query parameter instead.
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  submissions:
                    type: array
                    items:
                      anyOf:
                        - $ref: "#/components/schemas/Judge0Submission"
                        - type: "null"
                  meta:
                    type: object
                    propertyNames:
                      type: string
                    additionalProperties:
                      type:
                        - integer
                        - "null"
                required:
                  - submissions
                  - meta
                additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "403":
          description: X-Auth-User is missing or wrong
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /submissions/batch:
    post:
      operationId: judge0CreateBatch
      summary: Create up to 20 submissions
      tags: *a8
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                submissions:
                  type: array
                  items:
                    type: object
                    properties:
                      source_code:
                        type: string
                      language_id:
                        type: integer
                        description: 1000 is `classic`; see `/languages`.
                      stdin:
                        type:
                          - string
                          - "null"
                      expected_output:
                        type:
                          - string
                          - "null"
                      cpu_time_limit:
                        description: Seconds.
                        type: number
                      wall_time_limit:
                        description: Seconds. The lower of the two limits holds.
                        type: number
                      max_file_size:
                        description: The output limit, in KB.
                        type: integer
                      redirect_stderr_to_stdout:
                        type: boolean
                      callback_url:
                        type:
                          - string
                          - "null"
                    required:
                      - source_code
                      - language_id
                    additionalProperties: {}
                    examples:
                      - source_code: ",[.,]"
                        language_id: 1000
                        stdin: hi
                        expected_output: hi
              required:
                - submissions
            example:
              submissions:
                - source_code: ",[.,]"
                  language_id: 1000
                  stdin: hi
                  expected_output: hi
          application/x-www-form-urlencoded:
            schema: *a7
          multipart/form-data:
            schema: *a7
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: base64_encoded
          required: false
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "201":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  anyOf:
                    - type: object
                      properties:
                        token:
                          type: string
                      required:
                        - token
                      additionalProperties: false
                      examples:
                        - token: d85cd024-1548-4165-96c7-7bc88673f194
                    - $ref: "#/components/schemas/Judge0FieldErrors"
                    - $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "422":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Judge0FieldErrors"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
    get:
      operationId: judge0GetBatch
      summary: Get up to 20 submissions
      tags: *a8
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: base64_encoded
          required: false
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Comma-separated. `*` gives all of Judge0; `steps` and `tape` only
            come by name.
        - schema:
            type: string
          in: query
          name: tokens
          required: false
          description: Comma-separated.
        - schema:
            type: string
          in: header
          name: tokens
          required: false
          description: In place of the query parameter.
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  submissions:
                    type: array
                    items:
                      anyOf:
                        - $ref: "#/components/schemas/Judge0Submission"
                        - type: "null"
                required:
                  - submissions
                additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /submissions/{token}:
    get:
      operationId: judge0Get
      summary: Get a submission
      tags: *a8
      parameters:
        - schema:
            type: string
            enum:
              - "true"
              - "false"
          in: query
          name: base64_encoded
          required: false
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Comma-separated. `*` gives all of Judge0; `steps` and `tape` only
            come by name.
        - schema:
            type: string
          in: path
          name: token
          required: true
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Submission"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0NotFound"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
    delete:
      operationId: judge0Delete
      summary: Delete a submission that has ended
      tags: *a8
      parameters:
        - schema:
            type: string
          in: query
          name: fields
          required: false
          description: Comma-separated. `*` gives all of Judge0; `steps` and `tape` only
            come by name.
        - schema:
            type: string
          in: path
          name: token
          required: true
        - schema:
            type: string
          in: header
          name: X-Auth-User
          required: false
          description: One of `JUDGE0_ADMIN_KEYS`. It may be a query parameter instead.
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Submission"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "403":
          description: X-Auth-User is missing or wrong
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "404":
          description: "`not_found`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0NotFound"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "413":
          description: "`too_large`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /languages:
    get:
      operationId: judge0Languages
      summary: One for each dialect, and for each related language
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id:
                      type: integer
                    name:
                      type: string
                  required:
                    - id
                    - name
                  additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /languages/all:
    get:
      operationId: judge0AllLanguages
      summary: "The same: none is archived"
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id:
                      type: integer
                    name:
                      type: string
                    is_archived:
                      type: boolean
                  required:
                    - id
                    - name
                    - is_archived
                  additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /languages/{id}:
    get:
      operationId: judge0Language
      summary: One language
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  id:
                    type: integer
                  name:
                    type: string
                  is_archived:
                    type: boolean
                  source_file:
                    type: string
                  compile_cmd:
                    type: "null"
                  run_cmd:
                    type: string
                required:
                  - id
                  - name
                  - is_archived
                  - source_file
                  - compile_cmd
                  - run_cmd
                additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0NotFound"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /statuses:
    get:
      operationId: judge0Statuses
      summary: The statuses
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    id:
                      type: integer
                    description:
                      type: string
                  required:
                    - id
                    - description
                  additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /config_info:
    get:
      operationId: judge0ConfigInfo
      summary: Defaults and maximums
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /about:
    get:
      operationId: judge0About
      summary: The version of Judge0 that is spoken
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                  enum:
                    - version
                    - homepage
                    - source_code
                    - maintainer
                additionalProperties:
                  type: string
                required:
                  - version
                  - homepage
                  - source_code
                  - maintainer
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /version:
    get:
      operationId: judge0Version
      summary: The same, as text
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: The version
          content:
            text/plain:
              schema:
                type: string
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /workers:
    get:
      operationId: judge0Workers
      summary: The backlog, and this process's workers
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    queue:
                      type: string
                  required:
                    - queue
                  additionalProperties:
                    type: integer
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /authenticate:
    post:
      operationId: judge0Authenticate
      summary: Check X-Auth-Token
      tags: *a8
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: No body
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /authorize:
    post:
      operationId: judge0Authorize
      summary: Check X-Auth-User
      tags: *a8
      parameters:
        - schema:
            type: string
          in: header
          name: X-Auth-User
          required: false
          description: One of `JUDGE0_ADMIN_KEYS`. It may be a query parameter instead.
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "200":
          description: No body
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "403":
          description: X-Auth-User is missing or wrong
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "413":
          description: "`too_large`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Judge0Error"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /api/v2/runtimes:
    get:
      operationId: pistonRuntimes
      summary: One runtime for each language
      tags: &a12
        - Piston
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    language:
                      type: string
                    version:
                      type: string
                    aliases:
                      type: array
                      items:
                        type: string
                  required:
                    - language
                    - version
                    - aliases
                  additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /api/v2/packages:
    get:
      operationId: pistonPackages
      summary: The same, as packages
      tags: *a12
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    language:
                      type: string
                    language_version:
                      type: string
                    installed:
                      type: boolean
                  required:
                    - language
                    - language_version
                    - installed
                  additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /api/v2/execute:
    post:
      operationId: pistonExecute
      summary: Run a program
      tags: *a12
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                language:
                  type: string
                  description: "`brainfuck`, `bf`, or another of `/runtimes`."
                version:
                  type: string
                  description: A semver range that the runtime's version is in.
                files:
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                      content:
                        type: string
                      encoding:
                        type: string
                    required:
                      - content
                stdin:
                  type: string
                run_timeout:
                  description: "Milliseconds. Default: 3000."
                  type: number
                run_cpu_time:
                  description: Milliseconds. The lower of the two limits holds.
                  type: number
              required:
                - language
                - version
                - files
              additionalProperties: {}
            example:
              language: brainfuck
              version: "*"
              files:
                - content: ",[.[-],]"
              stdin: hi
      responses:
        "200":
          description: Default Response
          content:
            application/json:
              schema:
                type: object
                properties:
                  language:
                    type: string
                  version:
                    type: string
                  run:
                    type: object
                    properties:
                      stdout:
                        type: string
                      stderr:
                        type: string
                      output:
                        type: string
                      status:
                        anyOf:
                          - type: string
                            enum:
                              - RE
                              - TO
                              - OL
                          - type: "null"
                      code:
                        type:
                          - integer
                          - "null"
                      signal:
                        type:
                          - string
                          - "null"
                      message:
                        type:
                          - string
                          - "null"
                      wall_time:
                        type:
                          - integer
                          - "null"
                      cpu_time:
                        type: "null"
                        description: Not measured.
                      memory:
                        type: "null"
                        description: Not measured.
                    required:
                      - stdout
                      - stderr
                      - output
                      - status
                      - code
                      - signal
                      - message
                      - wall_time
                      - cpu_time
                      - memory
                    additionalProperties: false
                required:
                  - language
                  - version
                  - run
                additionalProperties: false
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "400":
          description: "`invalid_request`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "401":
          description: "`unauthorized`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "413":
          description: "`too_large`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
  /api/v2/connect:
    get:
      operationId: pistonConnect
      summary: Run a program interactively, over a WebSocket
      tags: *a12
      description: Send `{"type":"init", ...}` with the keys of an execute request,
        and then `{"type":"data","stream":"stdin","data":"..."}`.
      security:
        - *a9
        - *a10
        - *a11
        - tokenInQuery: []
      responses:
        "101":
          description: The socket is open
        "401":
          description: "`unauthorized`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
        "404":
          description: "`not_found`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "429":
          description: "`rate_limited`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
        "500":
          description: "`internal`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
        "503":
          description: "`overloaded`"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PistonError"
          headers:
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
            X-RateLimit-Limit:
              $ref: "#/components/headers/X-RateLimit-Limit"
            X-RateLimit-Remaining:
              $ref: "#/components/headers/X-RateLimit-Remaining"
            X-RateLimit-Reset:
              $ref: "#/components/headers/X-RateLimit-Reset"
            Retry-After:
              $ref: "#/components/headers/Retry-After"
security:
  - *a9
  - *a10
  - *a11
tags:
  - name: Running
    description: Answers in the same request.
  - name: Submissions
    description: Stored first, and run later.
  - name: Problems
    description: Tests that are stored once, and judged by name.
  - name: Operating
  - name: Judge0
    description: The API of Judge0 CE 1.13.1.
  - name: Piston
    description: The API of Piston v2. Each path also works under `/api/v2/piston`.
