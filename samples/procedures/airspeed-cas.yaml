name: "Airspeed in TYPE 28: 280 kt CAS"
description: >-
  The field holds knots plus one, and type 0 is CAS. The coding is the paper's, but the place of the bits, ME
  25-36, is a Reading of its figure.
duration: 5
aircraft:
  airspeed_kt: 280
  airspeed_type: cas
events:
  - {at: 0.5, squawk: "2000"}  # a change of Mode A makes TYPE 28 fast for 24 s
expect:
  - {from: 0, to: 5, airspeed_field: 281, airspeed_type_field: 0, basis: reading, clause: "Figure A-8a"}
  - {from: 0, to: 5, message: aircraft_status, airspeed_kt: 280, airspeed_type: cas, basis: reading, clause: "Figure A-8a"}
