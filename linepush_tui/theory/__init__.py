"""The mathematics of "Pushing Blocks by Sweeping Lines" (Akitaya, Löffler and Viglietta, 2023)."""
