# The worked example of VDI 2048, as OpenModelica's user guide gives it: flows in the secondary loop of a power plant.
# The guide states 95 % half-widths; each sigma here is that figure divided by 1.96.
name: vdi-2048
confidence: 0.95

tags:
  mFDKEL:  { unit: kg/s, sigma: 1.275510204, nominal: 46.241 }
  mFDKELL: { unit: kg/s, sigma: 1.275510204, nominal: 45.668 }
  mSPL:    { unit: kg/s, sigma: 0.272959184, nominal: 44.575 }
  mSPLL:   { unit: kg/s, sigma: 0.271428571, nominal: 44.319 }
  mV:      { unit: kg/s, sigma: 0.053571429, nominal: 0.525 }
  mHK:     { unit: kg/s, sigma: 0.435714286, nominal: 69.978 }
  mA7:     { unit: kg/s, sigma: 0.085714286, nominal: 10.364 }
  mA6:     { unit: kg/s, sigma: 0.029591837, nominal: 3.744 }
  mA5:     { unit: kg/s, sigma: 0.029591837, nominal: 4.391 }
  mHDNK:   { unit: kg/s, sigma: 0.104591837, nominal: 18.498 }
  mD:      { unit: kg/s, sigma: 0.138775510, nominal: 2.092 }

model:
  equations:
    steam_generators: mFDKEL + mFDKELL + 0.4 * mV = mSPL + mSPLL
    feedwater_tank: mSPL + mSPLL = mV + mHK + mA7 + mA6 + mA5
    heater_drains: mA7 + mA6 + mA5 = mHDNK
  correlations:
    - [mFDKEL, mFDKELL, 0.2]
    - [mSPL, mSPLL, 0.39951]
