package org.pathline.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.io.File;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Docs;
import org.pathline.Flows;
import org.pathline.validation.TestFlow;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import org.scijava.module.ModuleService;
import org.scijava.script.AdaptedScriptLanguage;
import org.scijava.script.ScriptInfo;
import org.scijava.script.ScriptModule;
import org.scijava.script.ScriptService;

/** The Script Editor's templates and the examples of the scripting page, as SciJava runs them. */
class ScriptsTest {
    private static Context context;
    private static ScriptService scripts;

    @BeforeAll
    static void start() {
        System.setProperty("python.cachedir.skip", "true");
        System.setProperty("python.import.site", "false");
        context = new Context(ScriptService.class, CommandService.class, ConvertService.class);
        scripts = context.service(ScriptService.class);
        scripts.addAlias(ImagePlus.class);
        Stream.of("groovy", "jython").forEach(name -> scripts.getIndex().add(new AdaptedScriptLanguage(name), false));
    }

    @AfterAll
    static void close() {
        context.dispose();
    }

    /** SciJava only prints a script's failure. */
    private static ScriptModule run(String name, String text, Map<String, Object> inputs) throws Exception {
        ScriptModule module = new ScriptInfo(context, name, new StringReader(text)).createModule();
        StringWriter errors = new StringWriter();
        context.inject(module);
        module.setErrorWriter(errors);
        context.service(ModuleService.class).run(module, true, inputs).get();
        assertThat(errors.toString()).isEmpty();
        return module;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tracks-to-volumes.groovy", "tracks-to-volumes.py"})
    void aTemplateGivesQAndACalibratedImage(String name, @TempDir Path folder) throws Exception {
        File tracks = Flows.save(Flows.vortices(300, 5, 0.001).measured(), folder.resolve("tracks.csv"))
                .toFile();
        String template = Files.readString(Path.of(
                getClass().getResource("/script_templates/Pathline/" + name).toURI()));
        ScriptModule module = run(name, template, Map.of("tracks", tracks));

        ImagePlus vorticity = (ImagePlus) module.getOutput("vorticity");
        int x = vorticity.getWidth() / 2;
        int y = vorticity.getHeight() / 2;
        double[] g = TestFlow.VORTICES.exact().gradient(0.2, new double[] {
            vorticity.getCalibration().getX(x), vorticity.getCalibration().getY(y)
        });
        assertThat((double) vorticity.getStack().getProcessor(3).getf(x, y)).isCloseTo(g[2] - g[1], within(0.05));
        assertThat((Double) module.getOutput("middleQ")).isCloseTo(g[0] * g[3] - g[1] * g[2], within(0.05));
    }

    @Test
    void theExamplesOfTheScriptingPageHold() throws Exception {
        String examples = Docs.code("scripting", "groovy");
        assertThat(run("page.groovy", examples + "\n'ended'", Map.of()).getReturnValue())
                .isEqualTo("ended");
        assertThat(examples).contains("assert ");
    }
}
