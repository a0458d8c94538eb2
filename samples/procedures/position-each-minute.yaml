name: "A position at least once a minute in distress"
description: >-
  More than a minute of distress, in which a receiver can identify and locate the aircraft throughout.
duration: 66
events:
  - {at: 2, distress: automatic}
expect:
  - {from: 2, to: 66, position_every: 60, basis: paper, clause: "Annex 6, 6.18.1"}
  - {from: 2, to: 66, emergency: 6, basis: paper, clause: "2.2.3.2.7.8.1.1 e"}
  - {from: 2, to: 66, message: aircraft_status, first_within: 0.9, interval: {min: 0.7, max: 0.9}, basis: reading, clause: "DO-260B rates",
     title: TYPE 28 stays fast for as long as the emergency lasts}
  - {from: 2, to: 66, lat: 47, lon: {min: -30, max: -29.79}, altitude_ft: 35000, callsign: TEST1090, basis: reading, clause: "Annex 6, 6.18.1",
     title: "The position is that of the aircraft flown: 450 kt due east from 47 N 30 W"}
