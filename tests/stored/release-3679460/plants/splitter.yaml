# For 'calibrate', which has a constant, a bias and an equation's sigma to find.
name: splitter
tags:
  feed: { unit: kg/s, sigma: 1, range: [0, 200], nominal: 100 }
  a:    { unit: kg/s, sigma: 1, range: [0, 200], nominal: 60, bias: fit }
  b:    { unit: kg/s, sigma: 1, range: [0, 200], nominal: 40 }
  head: { unit: bar, sigma: 0.05, range: [0, 50], nominal: 10 }
model:
  constants:
    k: { value: 0.001, fit: true }
  equations:
    split: feed = a + b
    drop: { equation: head = k * feed^2, sigma: 0.01 }
