// Reconstructs every CSV file of a folder, and saves each result beside it. A second run skips the finished ones.
folder = getArgument();
if (folder == "") folder = getDirectory("Folder of track files");

run("Batch", "folder=[" + folder + "] pattern=*.csv volumes=velocity,q");

for (row = 0; row < Table.size("Batch"); row++)
    print(Table.getString("recording", row, "Batch") + ": " + Table.getString("status", row, "Batch"));
