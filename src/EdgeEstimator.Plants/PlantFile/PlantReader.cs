using EdgeEstimator.Plants.Alarms;
using EdgeEstimator.Plants.Equipment;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Totals;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Values;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>Reads a plant file from top to bottom, and reports every mistake in it together.</summary>
internal static class PlantReader
{
    private const int FormatVersion = 2;

    /// <summary>The plant alone. The gateway's settings are checked all the same.</summary>
    public static Plant Load(string path) => LoadInstallation(path).Plant;

    /// <inheritdoc cref="Load"/>
    public static Plant Parse(string text, string path) => ParseInstallation(text, path).Plant;

    /// <inheritdoc cref="Load"/>
    public static Plant Parse(YamlNode root, string path) => Read(Setting.Root(root, new Problems(path))).Plant;

    /// <summary>The same plant, with the equations too that only its candidates make possible.</summary>
    public static Plant ForPlacement(Plant plant)
    {
        if (plant.Equipment is not { Source: var source })
            return plant;
        var whole = Read(Setting.Root(source, new Problems(plant.File)), usesCandidates: true).Plant;

        // A candidate's range would stand in for its reading, and give checks that the plant does not have today.
        var meters = whole.Model.Meters.Select(meter =>
            meter.Installed ? meter : meter with { Low = double.NegativeInfinity, High = double.PositiveInfinity });
        return whole with { Model = whole.Model with { Meters = [.. meters] } };
    }

    /// <exception cref="InputException">The file has mistakes.</exception>
    public static Installation LoadInstallation(string path)
    {
        var problems = new Problems(path);
        return Read(Setting.Root(YamlLoader.LoadFile(problems), problems));
    }

    /// <param name="path">Names the text in messages, and anchors its relative paths.</param>
    public static Installation ParseInstallation(string text, string path)
    {
        var problems = new Problems(path);
        return Read(Setting.Root(YamlLoader.Load(text, problems), problems));
    }

    private static Installation Read(Setting root, bool usesCandidates = false)
    {
        var problems = root.Problems;
        if (!root.IsMap)
        {
            throw new InputException(
                problems.File, root.Line, "this is not a plant file, which has 'name:' and 'tags:'. 'edge-estimator init DIR' writes one to start from.");
        }

        int version = root["version"].Integer(1, int.MaxValue) ?? 1;
        if (version > FormatVersion)
        {
            throw new InputException(problems.File, root["version"].Line,
                $"this program reads plant files up to version {FormatVersion}. Install a newer one.");
        }

        root.HasKeys(
            "version", "name", "description", "scan", "confidence", "atmosphere", "data_dir", "storage",
            "devices", "tags", "equipment", "air", "model", "loads", "drum", "dynamics", "mqtt", "modbus_server",
            "gpio", "web", "baseline", "time_zone", "totals", "alarms", "renamed");

        string name = root["name"].Required("unit-1").Label() ?? "";
        root["description"].Text();
        var scan = ReadScan(root["scan"]);
        double confidence = root["confidence"].Percentage() is { } share and >= 0.5 and <= 0.999999999
            ? share
            : root["confidence"].Number(0.5, 0.999999999, "Use a probability of at least 0.5 and below 1, such as 0.995.") ?? 0.995;
        double atmosphere = ReadAtmosphere(root["atmosphere"]);
        var units = new UnitTable(atmosphere, version);
        var devices = new DeviceReader(root["devices"], root["gpio"], scan);
        var calendar = CalendarReader.Read(root);
        var tags = new TagReader(root["tags"], units, devices, calendar.Zone);
        var equipment = EquipmentReader.Read(root, tags.Tags, units, atmosphere, usesCandidates);
        bool hasUnreadEquipment = equipment is null && root["equipment"].IsGiven;
        var scope = new Scope(equipment, hasUnreadEquipment);
        var (section, unpublished) = equipment is null
            ? (root["model"], [])
            : new OwnModel(root).LayOver(equipment.Entries, equipment.Dormant);
        var model = new ModelReader(section, unpublished, scope, tags, units, confidence);
        var (dynamics, dynamicUnits) = DynamicsReader.Read(root["dynamics"], scope, model.Model.Variables.Length, tags, units);
        var drum = hasUnreadEquipment ? null : new DrumReader(root["drum"], tags, equipment).Read(atmosphere);
        var loads = LoadReader.Read(root["loads"], tags);
        var baseline = BaselineReader.Read(root["baseline"]);
        var settings = ReadSettings(root, name, scan, devices, drumHasLimits: drum?.Limits.Any ?? hasUnreadEquipment);
        problems.ThrowIfAnyError();

        var plant = new Plant
        {
            File = problems.File,
            Name = name,
            Units = units,
            Tags = tags.Tags,
            Equipment = equipment,
            Model = model.Model with { Baseline = baseline },
            Fitted = model.Fitted,
            DerivedUnits = model.DerivedUnits,
            VariableUnits = model.VariableUnits,
            EquationLines = model.EquationLines,
            DerivedLines = model.DerivedLines,
            Loads = loads,
            Drum = drum,
            Dynamics = dynamics,
            DynamicUnits = dynamicUnits,
            DynamicLines = DynamicsReader.LinesOf(root["dynamics"]),
            Warnings = [],
            Calendar = calendar,
        };
        DimensionCheck.Report(plant, problems, scope.KnownQuantities());
        var values = new PlantValues(plant);
        plant = plant with
        {
            Alarms = new AlarmReader(plant, values).Read(root["alarms"]),
            Totals = new TotalsReader(plant, values).Read(root),
            Renames = Renames.Read(root["renamed"], values),
        };
        settings = SparkplugReader.AddDeadbands(settings, root, values);
        problems.ThrowIfAnyError();
        return new Installation(plant with { Warnings = problems.All }, settings);
    }

    private static GatewaySettings ReadSettings(
        Setting root, string plantName, TimeSpan scan, DeviceReader devices, bool drumHasLimits) => new()
        {
            Scan = scan,
            Devices = [.. devices.Devices],
            Mqtt = MqttReader.Read(root["mqtt"], SafeName(plantName)),
            Storage = OutputReader.ReadStorage(root["storage"]),
            ModbusServer = OutputReader.ReadModbusServer(root["modbus_server"]),
            Gpio = OutputReader.ReadGpio(root["gpio"], drumHasLimits, hasAlarms: root["alarms"].IsGiven),
            Web = OutputReader.ReadWeb(root["web"]),
            DataDirectory = root.BesideFile(root["data_dir"].Label() ?? Path.Combine("data", SafeName(plantName))),
        };

    private static TimeSpan ReadScan(Setting setting)
    {
        var scan = setting.Duration() ?? TimeSpan.FromSeconds(1);
        if (scan < TimeSpan.FromMilliseconds(10))
            setting.Error("it is too short. Use 10ms or more.");
        return scan;
    }

    private static double ReadAtmosphere(Setting setting)
    {
        if (setting.Text() is not { } text)
            return UnitTable.StandardAtmosphere;
        int digits = text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter == '.').Count();
        var unit = new UnitTable(atmosphere: 0).Find(digits == text.Length ? "bar" : text[digits..]);
        if (unit?.Quantity == Quantity.Pressure && Setting.ParseNumber(text[..digits]) * unit.Factor is { } bar and > 0.5 and < 1.2)
            return bar;
        setting.Error($"{Spelling.Quote(text)} is not an air pressure. Give the site's barometer with its unit, such as '1.013 bar' or '23.3 inHg'.");
        return UnitTable.StandardAtmosphere;
    }

    /// <summary>The plant's name as one level of a path or a topic.</summary>
    private static string SafeName(string name) => string.Concat(name.Take(60).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
}
