namespace EdgeEstimator.Estimation.Steam;

/// <summary>The backward equations T(p, h) of regions 1 and 2, in kPa, kJ/kg and K.</summary>
internal static class BackwardTemperature
{
    public static double Region1(double pressure, double enthalpy) =>
        If97Tables.Backward1.At(pressure / 1000, (enthalpy / 2500) + 1).Value;

    public static double Region2(double pressure, double enthalpy)
    {
        double pi = pressure / 1000, eta = enthalpy / 2000;
        if (pi <= 4)
            return If97Tables.Backward2A.At(pi, eta - 2.1).Value;
        bool in2C = pi > 6.546699678 && enthalpy < 2652.6571908428 + Math.Sqrt((pi - 4.5257578905948) / 1.2809002730136e-4);
        return in2C
            ? If97Tables.Backward2C.At(pi + 25, eta - 1.8).Value
            : If97Tables.Backward2B.At(pi - 2, eta - 2.6).Value;
    }
}
