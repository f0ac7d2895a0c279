module com.example {
  requires dev.selvage.analysis;
}
