// From tracks to volumes. For your own data, skip the first command and set tracks.
tracks = getDirectory("temp") + "pathline jet.csv";
run("Generate Test Flow", "flow=jet particles=6000 frame_count=5 overwrite out=[" + tracks + "]");

run("Reconstruct Flow", "tracks=[" + tracks + "] volumes=q,strain pressure=false");

// The volumes are ordinary calibrated hyperstacks. This place is on the core of a vortex ring.
selectImage("Q-criterion");
x = 0.5; y = 0; z = 1.68;
toUnscaled(x, y, z);
Stack.setPosition(1, round(z) + 1, 1);
print("Q on the ring: " + getPixel(round(x), round(y)));
run("Overlay Flow", "draw=vectors");
