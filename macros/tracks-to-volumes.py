#@ File (label = "Tracks", style = "both") tracks
#@ CommandService commands
#@ ConvertService converter
#@output ImagePlus vorticity
#@output Double middleQ

# From a track file to volumes. Generate Test Flow makes a file to try it on.
from ij import ImagePlus
from org.pathline.commands import ReconstructFlow, SampleVolumes

fitted = commands.run(ReconstructFlow, False, "tracks", tracks, "pressure", False).get()

# An imglib2 image with the axes x, y, z, channel and time. Only the voxels that are read are computed.
q = fitted.getOutput("q")
voxel = q.randomAccess()
for axis in range(q.numDimensions()):
    voxel.setPosition(q.dimension(axis) // 2, axis)
middleQ = voxel.get().getRealDouble()

# The flow goes on to the next command in memory.
sampled = commands.run(SampleVolumes, False, "flow", fitted.getOutput("flow"), "quantities", "vorticity").get()
vorticity = converter.convert(sampled.getOutput("volumes")["vorticity"], ImagePlus)
