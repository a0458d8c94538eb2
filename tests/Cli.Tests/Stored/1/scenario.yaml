format_version: 1
name: Stored with format version 1
description: Every key of the top level, the aircraft and the events
profile: proposal
duration: 12
seed: 3
mirrored_labels: false
aircraft:
  address: D01234
  callsign: TEST1
  squawk: 0020
  latitude: 53.4
  longitude: -6.3
  altitude_ft: 12000
  ground_speed_kt: 300
  track_deg: 45
  vertical_rate_fpm: 0
  airspeed_kt: 250
  airspeed_type: tas
  on_ground: false
  transponder: true
  distress_source: true
events:
  - {at: 1, distress: automatic}
  - {at: 4, distress: cancel, squawk: "7600"}
  - {at: 6, ident: true}
  - {at: 8, label202: "80011C41"}
expect:
  - {from: 1, to: 4, emergency: 6, surveillance_status: 1, clause: e, basis: paper}
  - {from: 4, to: 8, emergency: 4, squawk: "7600", airspeed_kt: 250, airspeed_type: tas}
  - {from: 8, to: 12, emergency: [6, 7], altitude_ft: {min: 11000, max: 13000}}
  - {from: 1, to: 12, message: aircraft_status, interval: {min: 0.7, max: 0.9}, basis: reading}
