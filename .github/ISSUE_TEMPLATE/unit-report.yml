name: Report from a real unit
description: Tell us how av2mqtt does with your unit, whether it works or not.
title: "Report: "
body:
  - type: markdown
    attributes:
      value: |
        Switch the unit on, and run `av2mqtt doctor DEVICE`, or press **Doctor** on its page in the console. That sends only
        read-only queries, and saves a report. If a command goes wrong, also open **Monitor**, repeat the command, and press
        **Save for a bug report**.
  - type: input
    id: unit
    attributes:
      label: Unit
      description: The make and model on its label, and its firmware version if you know it.
      placeholder: Denon AVR-X4200W
    validations:
      required: true
  - type: dropdown
    id: connection
    attributes:
      label: Connection
      options:
        - The unit's network port
        - A serial port or USB adapter
        - A serial device server
        - An HDMI-CEC adapter
    validations:
      required: true
  - type: textarea
    id: experience
    attributes:
      label: What works, and what does not
      description: Say what you did, what you expected, and what the unit did.
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: The doctor's report
      description: Drop the saved file here, and any monitor capture. Passwords, serial numbers, addresses and names are masked, but please read it first.
    validations:
      required: true
  - type: checkboxes
    id: consent
    attributes:
      label: Use as a test
      options:
        - label: The files may become regression tests of this project, under its licence.
