using System.Text;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Diagram.Drawing;
using EdgeEstimator.Plants.Diagram.Layout;
using Microsoft.AspNetCore.Http;

namespace EdgeEstimator.Gateway.Web;

/// <summary>Answers <c>/api/diagram</c>. The plant is laid out once, when a page first asks for it.</summary>
internal sealed class DiagramRoute(Plant plant)
{
    // In pixels. Two bands of a tall plant would not fit a screen, so one that is only a little too wide stays whole.
    private const int LeastWidth = 600, TallHeight = 550;
    private const double MostShrinking = 1.15;

    private readonly Lazy<Task<PlantLayout>> layout = new(() =>
        Task.Factory.StartNew(() => new PlantLayout(plant.Equipment!, Look.Live), TaskCreationOptions.LongRunning));

    public async Task AnswerAsync(HttpContext context)
    {
        if (plant.Equipment is null)
        {
            await Routes.RefuseAsync(context, StatusCodes.Status404NotFound, "This plant has no 'equipment' to draw.");
            return;
        }

        int width = int.TryParse(context.Request.Query["width"], out int wanted) ? wanted : int.MaxValue;
        string svg = Draw(plant, await layout.Value, width);
        await Routes.SendAsync(context, "image/svg+xml", Encoding.UTF8.GetBytes(svg));
    }

    public static string Draw(Plant plant, PlantLayout whole, int width)
    {
        bool isBetterShrunk = whole.Height > TallHeight && whole.Width < MostShrinking * width;
        return LiveSvg.Draw(plant, whole, isBetterShrunk ? whole.Width : Math.Max(LeastWidth, width));
    }
}
