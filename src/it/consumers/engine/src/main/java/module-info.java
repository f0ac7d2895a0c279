module com.example {
  requires dev.selvage.engine;
}
