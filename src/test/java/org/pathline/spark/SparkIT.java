package org.pathline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathline.commands.catalogue.Calls.call;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.Processes;
import org.pathline.Results;

/** Runs the packaged jar on two executor processes. It needs -Pspark and -Dspark.home. */
@EnabledIfSystemProperty(named = "spark.home", matches = ".+")
class SparkIT {
    @Test
    void twoExecutorsGiveTheSingleMachinesResult(@TempDir Path folder) throws Exception {
        Path home = Path.of(System.getProperty("spark.home")).toAbsolutePath();
        Path tracks = Flows.save(Flows.vortices(150, 16, 0.002).measured(), folder.resolve("run 7.csv"));
        Path log = folder.resolve("log");
        Path events = Files.createDirectory(folder.resolve("events"));
        ProcessBuilder submit = Processes.java(
                log,
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=120s",
                "--conf",
                "spark.cores.max=2",
                "--conf",
                "spark.eventLog.enabled=true",
                "--conf",
                "spark.eventLog.dir=" + events.toUri(),
                "--class",
                "org.pathline.spark.SparkJob",
                "target/pathline.jar",
                "tracks=[" + tracks + "]",
                "out=[" + folder.resolve("spread") + "]",
                "zarr=[" + folder.resolve("zarr") + "]",
                "volumes=q",
                "shards=3",
                "time_window=1");
        submit.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"));
        Processes.succeeds(submit.start(), log);
        call("reconstruct", "tracks=[%s] out=[%s] volumes=none time_window=1", tracks, folder.resolve("single"));
        call("export", "result=[%s] out=[%s] to=zarr volumes=q", folder.resolve("spread"), folder.resolve("expected"));

        assertThat(Files.readAllLines(
                        events.toFile().listFiles(file -> !file.isHidden())[0].toPath()))
                .filteredOn(event -> event.contains("SparkListenerTaskEnd"))
                .anyMatch(task -> task.contains("\"Executor ID\":\"0\""))
                .anyMatch(task -> task.contains("\"Executor ID\":\"1\""));
        Results.assertSame(folder.resolve("spread"), folder.resolve("single"));
        Results.assertSame(folder.resolve("zarr"), folder.resolve("expected"));
    }
}
