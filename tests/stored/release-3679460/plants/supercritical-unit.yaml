# The boiler and high-pressure heaters of a 900 MW unit, after Szega and Nowak. Tags are numbered as their measuring points.
#   edge-estimator place plant.yaml --target thermal_capacity --add 13
#
# From the paper: the equations, the five loads and their weights, and live steam, reheat and feedwater conditions at each load.
# Assumed, because it does not give them:
#   - The candidates are the 13 points in the last row of its Table 3. Every other point is installed, which leaves no redundancy.
#   - Sigmas: 2 % for flows, 0.5 % for pressures, 1 K for temperatures, and 2 K above 350 degC.
#   - Live steam is 619 kg/s at full load. Flows and bleed pressures follow live steam pressure. 15 % of the feedwater bypasses the heaters.
#   - Heaters pass on 99 % of their heat, warm the water to 2 K below saturation, and cool their drains to 6 K above the water entering.
#   - The balance of heater 2, which the paper misprints as a copy of heater 1's.
# The other values were worked out from these with Python's iapws.
name: supercritical-unit

tags:
  m1:  { unit: kg/s, sigma: 2%,   nominal: 619,    description: live steam }
  m14: { unit: kg/s, sigma: 2%,   nominal: 594.24, description: feedwater to the boiler }
  m20: { unit: kg/s, sigma: 2%,   nominal: 526.15, description: feedwater through the heaters }
  m10: { unit: kg/s, sigma: 2%,   nominal: 2.476,  description: reheater spray }
  m42: { unit: kg/s, sigma: 2%,   nominal: 9.285,  description: gland steam }
  m47: { unit: kg/s, sigma: 2%,   nominal: 123.8,  description: condensate through the flue gas cooler }
  p3:  { unit: bar,  sigma: 0.5%, nominal: 300,    description: live steam }
  t3:  { unit: degC, sigma: 2,    nominal: 650,    description: live steam }
  p5:  { unit: bar,  sigma: 0.5%, nominal: 59,     description: hot reheat }
  t6:  { unit: degC, sigma: 2,    nominal: 670,    description: hot reheat }
  p8:  { unit: bar,  sigma: 0.5%, nominal: 62.105, description: cold reheat }
  t9:  { unit: degC, sigma: 2,    nominal: 392,    description: cold reheat }
  p11: { unit: bar,  sigma: 0.5%, nominal: 90,     description: reheater spray }
  t12: { unit: degC, sigma: 1,    nominal: 187.96, description: reheater spray }
  p15: { unit: bar,  sigma: 0.5%, nominal: 340,    description: feedwater at the boiler }
  t16: { unit: degC, sigma: 1,    nominal: 309,    description: feedwater at the boiler }
  p22: { unit: bar,  sigma: 0.5%, nominal: 344,    description: feedwater before the heaters }
  t21: { unit: degC, sigma: 1,    nominal: 192.96, description: feedwater before the heaters }
  t27: { unit: degC, sigma: 1,    nominal: 224.05, description: feedwater after heater 1 }
  t28: { unit: degC, sigma: 1,    nominal: 274.52, description: feedwater after heater 2 }
  t32: { unit: degC, sigma: 1,    nominal: 305.25, description: feedwater after heater 3 }
  t38: { unit: degC, sigma: 1,    nominal: 326.48, description: feedwater after the desuperheater }
  p45: { unit: bar,  sigma: 0.5%, nominal: 341,    description: bypass exchanger outlet }
  t44: { unit: degC, sigma: 1,    nominal: 299.28, description: bypass exchanger outlet }
  p37: { unit: bar,  sigma: 0.5%, nominal: 27,     description: bleed to the desuperheater }
  t36: { unit: degC, sigma: 2,    nominal: 540,    description: bleed to the desuperheater }
  p29: { unit: bar,  sigma: 0.5%, nominal: 26,     description: steam to heater 1 }
  t30: { unit: degC, sigma: 1,    nominal: 301.05, description: steam to heater 1 }
  p17: { unit: bar,  sigma: 0.5%, nominal: 60.863, description: steam to heater 2 }
  t18: { unit: degC, sigma: 2,    nominal: 390,    description: steam to heater 2 }
  t25: { unit: degC, sigma: 1,    nominal: 230.05, description: drain of heater 2 }
  p41: { unit: bar,  sigma: 0.5%, nominal: 95,     description: steam to heater 3 }
  t40: { unit: degC, sigma: 2,    nominal: 460,    description: steam to heater 3 }
  t31: { unit: degC, sigma: 1,    nominal: 280.52, description: drain of heater 3 }
  p49: { unit: bar,  sigma: 0.5%, nominal: 20,     description: flue gas cooler inlet }
  t48: { unit: degC, sigma: 1,    nominal: 100,    description: flue gas cooler inlet }
  p51: { unit: bar,  sigma: 0.5%, nominal: 18,     description: flue gas cooler outlet }
  t50: { unit: degC, sigma: 1,    nominal: 150,    description: flue gas cooler outlet }
  # Not installed
  m4:  { unit: kg/s, sigma: 2%,   nominal: 520.73, candidate: true, description: hot reheat }
  m7:  { unit: kg/s, sigma: 2%,   nominal: 518.26, candidate: true, description: cold reheat }
  m13: { unit: kg/s, sigma: 2%,   nominal: 24.76,  candidate: true, description: live steam spray }
  m19: { unit: kg/s, sigma: 2%,   nominal: 52.239, candidate: true, description: steam to heater 2 }
  t23: { unit: degC, sigma: 1,    nominal: 198.96, candidate: true, description: drain of heater 1 }
  m24: { unit: kg/s, sigma: 2%,   nominal: 118.8,  candidate: true, description: drain of heater 1 }
  m26: { unit: kg/s, sigma: 2%,   nominal: 91.457, candidate: true, description: drain of heater 2 }
  m33: { unit: kg/s, sigma: 2%,   nominal: 131.54, candidate: true, description: feedwater through the desuperheater }
  m34: { unit: kg/s, sigma: 2%,   nominal: 394.61, candidate: true, description: feedwater past the desuperheater }
  m35: { unit: kg/s, sigma: 2%,   nominal: 27.346, candidate: true, description: bleed to the desuperheater }
  m39: { unit: kg/s, sigma: 2%,   nominal: 39.218, candidate: true, description: steam to heater 3 }
  m43: { unit: kg/s, sigma: 2%,   nominal: 92.85,  candidate: true, description: feedwater through the bypass exchanger }
  t46: { unit: degC, sigma: 1,    nominal: 310.69, candidate: true, description: feedwater after the heaters }

model:
  constants: { efficiency: 0.99 }
  define:
    thermal_capacity:
      value: >
        m1 * (h(p3, t3) - h(p15, t16)) + m4 * h(p5, t6) - m7 * h(p8, t9) - m10 * h(p11, t12)
        + m43 * (h(p45, t44) - h(p22, t21)) + m47 * (h(p51, t50) - h(p49, t48))
      unit: MW
  equations:
    live_steam: m1 = m13 + m14
    reheat_steam: m4 = m7 + m10
    turbine: m1 = m42 + m39 + m19 + m7
    drain_2: m26 = m39 + m19
    drain_1: m24 = m39 + m35 + m19
    feed_mixing: m13 + m14 = m33 + m34 + m43
    feed_mixing_heat: m20 * h(p15, t46) + m43 * h(p45, t44) = m1 * h(p15, t16)
    desuperheater_mixing: m20 = m33 + m34
    desuperheater_mixing_heat: m33 * h(p15, t38) + m34 * h(p15, t32) = m20 * h(p15, t46)
    heater_1: (m35 * h(p29, t30) + m26 * h_water(p17, t25) - m24 * h_water(p29, t23)) * efficiency = m20 * (h(p22, t27) - h(p22, t21))
    heater_2: (m19 * h(p17, t18) + m39 * h_water(p41, t31) - m26 * h_water(p17, t25)) * efficiency = m20 * (h(p22, t28) - h(p22, t27))
    heater_3: m39 * (h(p41, t40) - h_water(p41, t31)) * efficiency = m20 * (h(p15, t32) - h(p22, t28))
    desuperheater: m35 * (h(p37, t36) - h(p29, t30)) * efficiency = m33 * (h(p15, t38) - h(p15, t32))

# The share of the time at each load. A load with no values is at the nominal ones.
loads:
  100%: { weight: 0.509 }
  90%:
    weight: 0.083
    values: {
      m1: 555.04, m14: 532.84, m20: 471.78, m10: 2.2201, m42: 8.3255, m47: 111.01, p3: 269, t3: 649, p5: 54, t6: 670,
      p8: 56.842, t9: 392.83, p11: 80.7, t12: 183.09, p15: 301.16, t16: 304, p22: 304.38, t21: 188.09, t27: 218.27,
      t28: 268.78, t32: 297.42, t38: 318.57, p45: 302.16, t44: 310.5, p37: 24.21, t36: 540, p29: 23.313, t30: 295.27,
      p17: 55.705, t18: 390.83, t25: 224.27, p41: 85.183, t40: 460.83, t31: 274.78, p49: 20, t48: 100, p51: 18, t50: 150,
      m4: 470.62, m7: 468.4, m13: 22.201, m19: 46.38, t23: 194.09, m24: 102.19, m26: 78.311, m33: 117.95, m34: 353.84,
      m35: 23.878, m39: 31.931, m43: 83.255, t46: 302.84 }
  80%:
    weight: 0.052
    values: {
      m1: 493.14, m14: 473.41, m20: 419.17, m10: 1.9725, m42: 7.397, m47: 98.627, p3: 239, t3: 649, p5: 48, t6: 670,
      p8: 50.526, t9: 393.63, p11: 71.7, t12: 177.94, p15: 264.39, t16: 298, p22: 266.93, t21: 182.94, t27: 212.16,
      t28: 261.34, t32: 289.16, t38: 310.24, p45: 265.39, t44: 316.83, p37: 21.51, t36: 540, p29: 20.713, t30: 289.16,
      p17: 49.516, t18: 391.63, t25: 218.16, p41: 75.683, t40: 461.63, t31: 267.34, p49: 20, t48: 100, p51: 18, t50: 150,
      m4: 421.58, m7: 419.61, m13: 19.725, m19: 39.438, t23: 188.94, m24: 86.731, m26: 66.13, m33: 104.79, m34: 314.37,
      m35: 20.601, m39: 26.691, m43: 73.971, t46: 294.56 }
  70%:
    weight: 0.051
    values: {
      m1: 433.3, m14: 415.97, m20: 368.3, m10: 1.7332, m42: 6.4995, m47: 86.66, p3: 210, t3: 649.8, p5: 42, t6: 669.2,
      p8: 44.211, t9: 394.4, p11: 63, t12: 172.45, p15: 229.6, t16: 291, p22: 231.56, t21: 177.45, t27: 205.67, t28: 253.14,
      t32: 280.38, t38: 301.39, p45: 230.6, t44: 319.11, p37: 18.9, t36: 540, p29: 18.2, t30: 282.67, p17: 43.326,
      t18: 392.4, t25: 211.67, p41: 66.5, t40: 462.4, t31: 259.14, p49: 20, t48: 100, p51: 18, t50: 150, m4: 373.52,
      m7: 371.79, m13: 17.332, m19: 32.827, t23: 183.45, m24: 72.527, m26: 55.013, m33: 92.076, m34: 276.23, m35: 17.514,
      m39: 22.186, m43: 64.995, t46: 285.75 }
  60%:
    weight: 0.305
    values: {
      m1: 375.53, m14: 360.51, m20: 319.2, m10: 1.5021, m42: 5.6329, m47: 75.105, p3: 182, t3: 648.8, p5: 37, t6: 669.1,
      p8: 38.947, t9: 395.15, p11: 54.6, t12: 166.54, p15: 196.72, t16: 284, p22: 198.19, t21: 171.54, t27: 198.69,
      t28: 245.59, t32: 270.97, t38: 291.89, p45: 197.72, t44: 323.98, p37: 16.38, t36: 540, p29: 15.773, t30: 275.69,
      p17: 38.168, t18: 393.15, t25: 204.69, p41: 57.633, t40: 463.15, t31: 251.59, p49: 20, t48: 100, p51: 18, t50: 150,
      m4: 326.38, m7: 324.88, m13: 15.021, m19: 27.662, t23: 177.54, m24: 59.631, m26: 45.014, m33: 79.799, m34: 239.4,
      m35: 14.617, m39: 17.352, m43: 56.329, t46: 276.31 }
