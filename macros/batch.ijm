// Reconstructs every CSV file of a folder, and saves each result beside it.
folder = getArgument();
if (folder == "") folder = getDirectory("Folder of track files");
if (!endsWith(folder, File.separator)) folder += File.separator;

setBatchMode(true);
files = getFileList(folder);
for (i = 0; i < files.length; i++) {
    if (endsWith(files[i], ".csv")) {
        result = folder + File.getNameWithoutExtension(files[i]) + "-flow";
        run("Reconstruct Flow", "tracks=[" + folder + files[i] + "] out=[" + result + "] volumes=velocity,q");
        close("*");
    }
}
print("Batch done");
