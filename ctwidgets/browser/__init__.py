"""What runs in a browser: the views' scripts, the parts that they share, and the hosts that feed them."""
