module example {
    requires tomlrs;

    opens example to tomlrs;
}
