package dev.quintic.tests;

import dev.quintic.model.CompiledModel;
import java.net.URL;
import java.net.URLClassLoader;

/** Loads an example a second time, so that it shares nothing that other tests have cached. */
final class Reloaded extends URLClassLoader {
  private final String example;

  private Reloaded(Class<?> example) {
    super(
        new URL[] {example.getProtectionDomain().getCodeSource().getLocation()},
        example.getClassLoader());
    this.example = example.getName();
  }

  static CompiledModel of(Class<?> example) throws ClassNotFoundException {
    return CompiledModel.of(new Reloaded(example).loadClass(example.getName()));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(example)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }
}
