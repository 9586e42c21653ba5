package tla.ipa.core.internal.machine.fork;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.tlc.TlcTask;
import tlc2.TLCGlobals;
import tlc2.output.OutputCollector;
import tlc2.tool.ModelChecker;
import tlc2.tool.liveness.LiveWorker;
import tlc2.value.impl.ModelValue;
import util.InternTable;
import util.ToolIO;
import util.UniqueString;

/** Puts TLC's static fields back, so that each spec meets its names in a fresh JVM's order. */
final class TlcStatics {
  private final Map<Field, Object> globals = new HashMap<>();
  private final Map<Field, Object> names = new HashMap<>();

  private TlcStatics() {}

  /** Runs a spec first, since TLC keeps its built-in names in fields that it sets only once. */
  static TlcStatics capture(Path folder) throws Exception {
    TlcStatics statics = new TlcStatics();
    for (Field field : fields(TLCGlobals.class, true)) {
      statics.globals.put(field, field.get(null));
    }
    Folders.write(
        folder,
        Map.of(
            "Warm_.tla",
            "---- MODULE Warm_ ----\n"
                + "VARIABLE warm_\n"
                + "Warm_I == warm_ = 0\n"
                + "Warm_N == warm_' = 0\n"
                + "====\n",
            "Warm_.cfg",
            "INIT Warm_I NEXT Warm_N"));
    new TlcTask().run(folder, List.of("Warm_", "1", "1000000"), line -> {});
    Class.forName("tlc2.module.TLC");
    for (Field field : fields(InternTable.class, false)) {
      statics.names.put(field, field.get(UniqueString.internTbl));
    }
    statics.reset();
    return statics;
  }

  void reset() throws ReflectiveOperationException {
    if (TLCGlobals.mainChecker instanceof ModelChecker) {
      ((ModelChecker) TLCGlobals.mainChecker).theStateQueue.finishAll();
      ((ModelChecker) TLCGlobals.mainChecker).theFPSet.close();
    }
    for (Map.Entry<Field, Object> global : globals.entrySet()) {
      global.getKey().set(null, global.getValue());
    }
    for (Map.Entry<Field, Object> name : names.entrySet()) {
      Object value = name.getValue();
      name.getKey()
          .set(
              UniqueString.internTbl,
              value instanceof Object[] ? ((Object[]) value).clone() : value);
    }
    UniqueString.internTbl.toMap().values().forEach(name -> name.setLoc(-1));
    UniqueString.setVariableCount(0);
    ModelValue.init();
    ToolIO.setDefaultResolver(null);
    for (Field field : fields(OutputCollector.class, true)) {
      if (field.get(null) instanceof Collection) {
        ((Collection<?>) field.get(null)).clear();
      }
    }
    Field liveness = LiveWorker.class.getDeclaredField("errFoundByThread");
    liveness.setAccessible(true);
    liveness.set(null, -1);
    // A file that is closed twice pools its buffer twice, and two files of the next run share it.
    Field pooled = tlc2.util.BufferedRandomAccessFile.class.getDeclaredField("numAvailBuffs");
    pooled.setAccessible(true);
    pooled.set(null, 0);
  }

  private static List<Field> fields(Class<?> type, boolean statics) {
    List<Field> fields = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) == statics
          && !Modifier.isFinal(field.getModifiers())) {
        field.setAccessible(true);
        fields.add(field);
      }
    }
    return fields;
  }
}
