package org.jamespep.mailets.bayes;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Lesson;
import org.jamespep.matchers.bayes.Model;
import org.jamespep.matchers.site.FileCache;

/** Teaches one account's filter. Each call counts wholly or not at all. */
public final class Trainer {
  private final AccountFiles files;
  private final FileCache cache;

  public Trainer(AccountFiles files, FileCache cache) {
    this.files = files;
    this.cache = cache;
  }

  /** The filter as it is now. */
  public Model model() throws IOException {
    return Model.read(files, cache);
  }

  /** Returns what was news. Changes nothing if the stored filter cannot be read. */
  public List<Lesson> learn(List<Example> examples) throws IOException {
    return files.exclusively(
        () -> {
          Model model = model();
          List<Lesson> lessons = model.lessonsIn(examples);
          if (!lessons.isEmpty()) {
            store(model, lessons);
          }
          return lessons;
        });
  }

  private void store(Model model, List<Lesson> lessons) throws IOException {
    if (!model.journalCanTake(lessons)) {
      files.replace(Model.SNAPSHOT, model.snapshotWith(lessons)::writeTo);
      // A kill here leaves a journal of the last generation, which readers ignore.
      files.delete(Model.JOURNAL);
    } else if (model.hasJournal()) {
      files.append(Model.JOURNAL, out -> model.writeToJournal(lessons, out));
    } else {
      files.replace(Model.JOURNAL, out -> model.writeToJournal(lessons, out));
    }
  }
}
