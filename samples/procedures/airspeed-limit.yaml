name: "Airspeed in TYPE 28: over 1021 kt TAS"
description: >-
  1023 stands for any speed over 1021 kt, and type 1 is TAS. The coding is the paper's, but the place of the
  bits, ME 25-36, is a Reading of its figure.
duration: 5
aircraft:
  airspeed_kt: 1100
  airspeed_type: tas
events:
  - {at: 0.5, squawk: "2000"}  # a change of Mode A makes TYPE 28 fast for 24 s
expect:
  - {from: 0, to: 5, airspeed_field: 1023, airspeed_type_field: 1, basis: reading, clause: "Figure A-8a"}
