"""Line searches, descent, direct search and feasible directions, all on one driver."""
