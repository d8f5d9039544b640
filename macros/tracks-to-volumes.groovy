#@ File (label = "Tracks", style = "both") tracks
#@ CommandService commands
#@ ConvertService converter
#@output ImagePlus vorticity
#@output Double middleQ

// From a track file to volumes. Generate Test Flow makes a file to try it on.
import ij.ImagePlus
import org.pathline.commands.ReconstructFlow
import org.pathline.commands.SampleVolumes
import org.pathline.volume.VolumeImg
import org.scijava.module.Module

Module fitted = commands.run(ReconstructFlow, false, "tracks", tracks, "pressure", false).get()

// An imglib2 image with the axes x, y, z, channel and time. Only the voxels that are read are computed.
VolumeImg q = fitted.getOutput("q") as VolumeImg
long[] middle = q.dimensionsAsLongArray().collect { long size -> size.intdiv(2) }
middleQ = q.getAt(middle).getRealDouble()

// The flow goes on to the next command in memory.
Module sampled = commands.run(SampleVolumes, false, "flow", fitted.getOutput("flow"), "quantities", "vorticity").get()
vorticity = converter.convert(sampled.getOutput("volumes")["vorticity"], ImagePlus)
