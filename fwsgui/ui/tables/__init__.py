"""The tabs under the canvas. Each table is a `Source`, and one model and one view serve them all."""
