"""The survival-convolution model of Wang, Xie, Wang and Zeng."""
