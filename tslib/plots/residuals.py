"""What a fit leaves unexplained: the checks on its residuals, and their changing size."""

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from tslib.diagnostics.diagnosis import Diagnosis
from tslib.plots import lines
from tslib.plots.correlation import correlogram
from tslib.plots.distribution import qq
from tslib.plots.frequency import cumulative_periodogram
from tslib.plots.style import COLOURS, WIDTH, legend, styled
from tslib.volatility.result import VolatilityFit


@styled
def diagnosis(result: Diagnosis) -> list[Axes]:
    """Draw the residuals and their Q-Q plot, above their ACF, their PACF and their cumulative periodogram."""
    figure = plt.figure(figsize=(WIDTH, 4.4))
    layout = figure.add_gridspec(2, 3)
    path_axes = figure.add_subplot(layout[0, :2])
    acf_axes = figure.add_subplot(layout[1, 0])
    cumulative_axes = figure.add_subplot(layout[1, 2])
    qq_axes = figure.add_subplot(layout[0, 2])
    pacf_axes = figure.add_subplot(layout[1, 1], sharey=acf_axes)

    values = result.shocks.to_numpy()  # without dates, so that they count as consecutive across a gap
    lines.series(result.shocks, "Residuals", ylabel="residual", ax=path_axes)
    qq(values, "Q-Q plot", ax=qq_axes)
    correlogram(values, result.lags, "Autocorrelations", ax=acf_axes)
    correlogram(values, result.lags, "Partial autocorrelations", partial=True, ax=pacf_axes)
    cumulative_periodogram(values, ax=cumulative_axes)
    cumulative_axes.set_title("Cumulative periodogram", wrap=True)  # in a narrower figure it would run off the edge
    # Programs unpack these four, so the axes of the PACF are not among them.
    return [path_axes, acf_axes, cumulative_axes, qq_axes]


@styled
def volatility(
    fit: VolatilityFit, title: str | None = None, *, ylabel: str | None = None, ax: Axes | None = None
) -> Axes:
    """Draw a series in the band of twice its forecast volatility.

    See chapter 14, "Estimation".

    Parameters
    ----------
    fit : VolatilityFit
        A fit of a GARCH, RiskMetrics or stochastic volatility model.
    title : str, optional
        The default is the name of the model.
    ylabel : str, optional
        The label of the vertical axis. The default is the unit or the name of the series.
    ax : Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    Axes
        The axes that were drawn on.

    Examples
    --------
    >>> ax = ts.plots.volatility(ts.fit_garch(ts.datasets.load("dem_gbp_returns")))
    """
    ax = lines.series(fit.series, title or fit.name, ylabel=ylabel, ax=ax)
    times = lines.times(fit.fitted.index)
    centre = fit.fitted.to_numpy()
    margin = 2 * fit.volatility.to_numpy()
    ax.plot(times, centre - margin, color=COLOURS["theory"], linewidth=0.9)
    ax.plot(times, centre + margin, color=COLOURS["theory"], linewidth=0.9, label="± 2 × volatility")
    legend(ax)
    return ax
