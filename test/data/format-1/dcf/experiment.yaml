kind: dcf
samples: 5000
stations: 5
sweep: {arrivalRate: [5, 30]}
