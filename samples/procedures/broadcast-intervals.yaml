name: "Broadcast intervals in the air"
description: >-
  Each message keeps its own random schedule. TYPE 28 is fast for 24 s after a change of Mode A, and slow before
  and after.
duration: 62
events:
  - {at: 17, squawk: "2000"}
expect:
  - {from: 0, to: 62, message: position, interval: {min: 0.4, max: 0.6}, uniform: true, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 62, cpr_alternates: true, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 62, message: velocity, interval: {min: 0.4, max: 0.6}, uniform: true, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 62, message: identification, interval: {min: 4.8, max: 5.2}, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 62, message: operational_status, interval: {min: 2.4, max: 2.6}, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 62, message: acquisition, interval: {min: 0.8, max: 1.2}, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 62, no_overlap: true, basis: reading, clause: "DO-260B rates"}
  - {from: 0, to: 17, message: aircraft_status, interval: {min: 4.8, max: 5.2}, basis: reading, clause: "DO-260B rates",
     title: The quiet rate}
  - {from: 17, to: 40, message: aircraft_status, first_within: 0.9, interval: {min: 0.7, max: 0.9}, basis: reading, clause: "DO-260B rates",
     title: After a change}
  - {from: 42, to: 62, message: aircraft_status, interval: {min: 4.8, max: 5.2}, basis: reading, clause: "DO-260B rates",
     title: The quiet rate again}
  - {from: 0, to: 62, version: 2, basis: reading, clause: "DO-260B",
     title: The proposal announces version 2}
