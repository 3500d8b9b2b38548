"""Chapters 5 to 10 and appendices A to C: ARIMA models, from their roots to their forecasts.

Processes with given coefficients (chapters 5 and 10). Start with ``arma``.

- ``arma``, ``integrated``: the ARMA, ARIMA and seasonal ARIMA processes
- ``linear_model``: what they share, such as roots and the ψ and π weights
- ``covariances``: the autocovariances of an ARMA process
- ``difference_equations``: linear difference equations

Choosing a model (chapter 6)

- ``ar_criteria``, ``extended_acf``, ``method_of_moments``: tools for choosing the orders, and first estimates
- ``auto``: ``auto_arima``, whose steps are ``noiseless``, ``choosing_differences`` and ``stepwise``

The likelihood (chapter 7). Start with ``likelihood``.

- ``likelihood``: the exact likelihood, conditional least squares and back-forecasting, as the chapter writes them
- ``banded``, ``filtered_shocks``: the same three, made fast; ``methods`` lists them by name
- ``regression``: how a mean and regressors enter them
- ``gaps``: how missing values do; ``many_gaps`` is the same, made fast; ``vague_gaps`` is near it, and faster
- ``known_coefficients``: their values for a given process and a series

Fitting a model (chapters 7, 9 and 10). Start with ``fit``.

- ``fit``: ``fit_arima``, which puts the steps in order
- ``specification``: its arguments, checked, as ``orders`` and ``regressors``; ``exog`` lines up the user's regressors
- ``estimation``: the search for the coefficients, from the ``starting_points``
- ``standard_errors``: the curvature at the estimates
- ``prediction``: exact one-step errors and forecasts
- ``result``: the fit that is returned
"""
