# A short scenario to start from. Every key is explained in docs/scenarios.md.
name: Automatic distress, then cancel
profile: proposal          # or do260b, do260c
duration: 20               # seconds
seed: 1
aircraft:                  # every key has a default
  address: D01090
  callsign: TEST1090
  squawk: "1200"
  latitude: 47.0
  longitude: -30.0
  altitude_ft: 35000
  ground_speed_kt: 450
  track_deg: 90
  vertical_rate_fpm: 0
  airspeed_kt: 280
  airspeed_type: cas
events:
  - {at: 4, distress: automatic}   # idle, automatic, manual, cancel, lost
  - {at: 10, distress: cancel}
  - {at: 15, squawk: "7700"}
expect:
  - {from: 4, to: 10, emergency: 6, surveillance_status: 1}
  - {from: 10, to: 15, emergency: 0, surveillance_status: 0}
  - {from: 15, to: 20, emergency: 1, squawk: "7700"}
