package org.pathline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathline.commands.Calls.call;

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
        Path tracks = Flows.save(Flows.vortices(300, 24, 0.002).measured(), folder.resolve("run 7.csv"));
        Path log = folder.resolve("log");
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
                "--class",
                "org.pathline.spark.SparkJob",
                "target/pathline.jar",
                "tracks=[" + tracks + "]",
                "out=[" + folder.resolve("spread") + "]",
                "zarr=[" + folder.resolve("zarr") + "]",
                "volumes=q",
                "shards=3");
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
        call("reconstruct", "tracks=[%s] out=[%s] volumes=none", tracks, folder.resolve("single"));
        call("export", "result=[%s] out=[%s] to=zarr volumes=q", folder.resolve("spread"), folder.resolve("expected"));

        assertThat(Files.readString(log)).contains("(executor 0)", "(executor 1)");
        Results.assertSame(folder.resolve("spread"), folder.resolve("single"));
        Results.assertSame(folder.resolve("zarr"), folder.resolve("expected"));
    }
}
