// The demo's vortex rings in the 3D Viewer: Q coloured by speed, with pathlines.
run("Demo", "volumes=none");
run("Show in 3D Viewer", "quantity=q level=6 pathlines=200 line_colour=time");
// The same as a picture, here of the red and blue pair of one component of the strain rate.
run("Render Surface", "quantity=strain channel=szz");
