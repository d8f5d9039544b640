// Reads a planar flow at one point over time, as a table and a plot.
tracks = getDirectory("temp") + "pathline vortices.csv";
run("Generate Test Flow", "flow=vortices particles=1500 overwrite out=[" + tracks + "]");
run("Reconstruct Flow", "tracks=[" + tracks + "] volumes=vorticity");

selectImage("Vorticity");
x = 4; y = 3;
toUnscaled(x, y);
makePoint(x, y);
run("Probe Selection", "plot=u quantities=vorticity");
print("u at first: " + Table.get("u", 0, "Probes"));
